# The characters * # and ? are whole names.
bysh --dialect clash -c 'echo $*x $#x $?x' name a b
# Nothing is substituted between braces.
inner=outer; outer=wrong; echo "[${$inner}]"
# Between backquotes, a backslash before anything else is left for the inner script.
echo `echo \$inner` `echo a\\b`
printf '[%s]' x`printf 'a\tb\nc\n\n'`y; echo
# Commands are divided before anything is substituted.
text='a ; b | c > d < e'; echo $text; test -e d; echo $?
echo '>' "<" \> \| ";"
echo `echo '~'`
test ~root/below = "`getent passwd root | cut -d: -f6`/below"; echo $?
touch 'one a.txt' 'two b.txt'; printf '[%s]' *.txt; echo
HOME=$PWD; echo at home > ~/note; cat < `echo note`
echo a | tr a b | tr b c | tr c d | tr d e | tr e f
# An assignment's value is one word, and its name starts with a letter.
spaced='x   y'; copy=$spaced`echo ' z'`; echo "$copy"
9lives=cat; echo $?
