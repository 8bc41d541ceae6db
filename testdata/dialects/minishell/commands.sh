false && echo foo || echo bar
true || echo foo && echo bar
echo continued |
  tr a-z A-Z &&
  echo after
false | true
echo $?
(inner=1 && cd / && exit 3)
echo $? [$inner]
test $PPID = $PPID && (echo $PPID > inner) && echo $PPID | cmp - inner && echo same parent
once=1 printenv once
echo [$once]
lasting=1 export other=2
echo $lasting
env | grep ^other
env extra=3 printenv extra
unset other
printenv other
no-such-command
echo $?
type echo
echo $?
echo -n no newline
echo
bysh --dialect minishell -c 'echo $(date)'
echo $?
bysh --dialect minishell -c 'true &'
echo $?
bysh --dialect minishell -c "echo 'open"
echo $?
IFS=: list=a:b bysh --dialect minishell -c 'echo $list'
echo "$PS1|$PS2|$PS4"
bysh --dialect minishell -x -c 'echo $PS2' 2> trace
cat trace
exit 4
