touch a.c b.c .hidden.c
pattern='*.c'
echo $pattern "$pattern"
two='a.* b.*'
echo $two
# Quotes and operators that come from a value are text.
quoted="'a' \"b\" | c"
printf '[%s]' $quoted
echo
tilde='~'
echo $tilde a~ ~"/x" ~'root' ~no-such-user
getent passwd root | cut -d: -f6 > home
echo ~root | cmp - home && echo a login name
HOME='*.c'
echo ~ ${unset:-~}
HOME=$PWD
echo tilde > ~/target
cat target
# An assignment's value is neither split nor globbed.
copy=$two
echo "$copy"
command='echo from'
$nothing $command a value
IFS=:
fields=a:b:
printf '[%s]' $fields c:d
echo
IFS=' ,'
fields=' a , b  c '
printf '[%s]' $fields
echo
unset IFS
fields=' a	b '
printf '[%s]' $fields
echo
