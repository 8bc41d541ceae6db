# Without job control, a job that has stopped is still listed as running.
exec 2>&1
sleep 30 &
kill -STOP $!
until [[ $(</proc/$!/stat) == *') T '* ]]; do :; done
jobs; echo running; jobs -r; echo stopped; jobs -s; compgen -A stopped
{ kill -KILL $!; wait $!; } 2>/dev/null
echo $?
