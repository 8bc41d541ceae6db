exec 2>&1
wait; echo "none: $?"
wait -n; echo "none: $?"
(exit 3) & first=$!
(exit 4) & wait $first $!; echo "last: $?"
wait $first; echo "remembered: $?"
wait 1; echo "$?"
wait %7; echo "$?"
wait word; echo "$?"
wait 1x; echo "$?"
sleep 30 & slow=$!
mkfifo gate
{ read -r <gate; exit 5; } & quick=$!
{ sleep 0.2; echo >gate; } &
wait -n -p who $slow $quick; echo "$? $((who == quick))"
wait -n -p who %9; echo "$? ${who-unset}"
wait -p 1x; echo "$?"
readonly fixed=1; wait -p fixed; echo "$?"
trap 'echo trapped' USR1
{ sleep 0.2; kill -USR1 $$; } &
wait $slow; echo "$(($? - $(kill -l USR1)))"
kill $slow; wait -f $slow; echo "$?"
# Not as a subshell: it waits for a signal sent to $$.
