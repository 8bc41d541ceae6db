mkdir -p sub/deeper
chdir sub/deeper
basename $PWD
chdir ..
printenv PWD | xargs basename
chdir
test $PWD = $HOME
echo $?
chdir nowhere
echo $?
sleep 0.01
sleep soon
echo $?
no-such-command
echo $?
false &
wait $!
echo $?
ls no-such-file | false | timeout 0.01 sleep 5 > out &
wait -1
echo $?
wait -1
echo $?
wait
echo $?
sh -c : &
fg %1
quit 5
