# A subshell may trap what its parent ignores; only what was ignored when the script started is out of reach.
trap '' HUP
(trap 'echo hangup' HUP; kill -HUP $BASHPID; echo after)
{ trap 'echo interrupt' INT; kill -INT $BASHPID; echo after; } &
wait
trap 'echo error' ERR
(trap -p ERR; : $BASHPID)
trap - ERR
kill -QUIT $$
echo "the shell itself ignores QUIT"

sleep 0.1 >/dev/null &
disown
wait $!
echo "disowned $?"

trap 'echo cleaned up; exit 0' EXIT
(trap 'echo subshell cleaned up' EXIT; kill -PIPE $BASHPID; echo not reached)
echo $?
