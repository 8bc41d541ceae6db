# An untrapped signal runs the EXIT trap, and then kills the shell.
exec 2>/dev/null
"$BASH" -c 'trap "echo leaving" EXIT; kill -TERM $$; echo survived'
echo "$?"
trap '' USR1
sh -c 'kill -USR1 $$; echo still ignored'
sh -c 'kill -INT $$; echo background ignores INT; cat' &
wait
