# In POSIX mode a trapped signal ends read.
set -o posix
mkfifo silent
trap : USR1
while kill -USR1 $$; do sleep 0.02; done 2>/dev/null &
line=kept
exec 3<>silent
read -r line <&3
echo "$(kill -l $?) $line"
trap '' USR1
kill $!

# A status can be collected only once.
(exit 3) &
wait $!
echo $?
wait $! 2>/dev/null
echo $?
# Not as a subshell: it waits for a signal sent to $$.
