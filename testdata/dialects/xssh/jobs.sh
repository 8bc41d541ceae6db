echo one > in
tr a-z A-Z < in > out
cat out
rev < in > out &
wait $!
cat out
cat < in | tr a-z A-Z | rev > out &
wait $!
cat out
# The shell does not wait for a background job: this one can end only after the next line.
mkfifo gate
cat gate > out &
echo opened > gate
wait $!
cat out
# $! and $$ are the pids that the system knows.
printf echo\040$$ > own-pid
sh own-pid > out &
set JOB $!
wait $JOB
grep -cx $JOB out
printf echo\040$PPID > parent-pid
sh parent-pid > out
grep -cx $$ out
# wait PID waits for that child, and wait -1 for whichever ends.
cat gate > out &
set BLOCKED $!
false &
wait $!
echo $?
ls no-such-file &
wait -1
echo $?
echo last > gate
wait $BLOCKED
echo $?
cat out
