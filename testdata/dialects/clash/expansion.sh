touch a.cc b.cc 1.h 2.h x.h; mkdir sub; touch sub/c.cc
echo *.cc ?.h */*.cc [12].h [^12].h [0-9].h *.none
p='*.cc'; echo $p "$p" '*.cc' \*.cc `echo '?.cc'`
printf '[%s]' `echo one two; echo three | cat` "`echo one  two`"; echo
echo `echo \`echo nested\``
# The output of a substitution is split and globbed, but not parsed again.
printf '[%s]' `echo '$p ; "x y"'`; echo
kept="`echo a.cc  b.cc`"; echo "$kept"
HOME=/home/me; echo ~ ~/x a~ '~' ~no-such-user/x
t='~'; u=root; echo $t ~$u
test ~root = "`getent passwd root | cut -d: -f6`"; echo $?
name=target; echo redirected > $name.txt; cat < "$name".t*
echo lost > stage | wc -c; cat stage
echo discarded | cat < stage
