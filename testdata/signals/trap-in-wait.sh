trap 'echo trapped; got=1' USR1
sh -c 'kill -USR1 $PPID' &
until [[ $got ]]; do :; done
wait
trap : USR2
sh -c 'while kill -USR2 $PPID; do sleep 0.05; done' &
wait $!
echo "$(kill -l $?)"
trap '' USR2
kill $!
wait $! 2>/dev/null
echo "$?"
