# $? belongs to the last foreground command.
false
true &
echo $?
true
false &
echo $?
ls no-such-file
echo a | cat > out &
sleep 0 &
no-such-command &
echo $?
false | true
echo $?
true | false
echo $?
false

# Neither a blank line nor a comment is a command.
echo $?
false
true &
quit
