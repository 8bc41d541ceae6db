exec 2>&1
sleep 30 & one=$!
sleep 31 | cat &
sleep 32 & three=$!
jobs; jobs -r %1; jobs -s; jobs %- %?32
jobs %sleep; echo "$?"
jobs %5; echo "$?"
[ "$(jobs -p %1)" = "$one" ] && echo "pid of 1"
jobs | wc -l
jobs -x echo plain; jobs -l -x echo; echo "$?"
fg; bg; suspend; echo "$?"
disown -h %1; disown $three; jobs
disown %8; echo "$?"
kill $three $(jobs -p); wait; jobs
disown; echo "$?"
set -m
fg; bg %2; echo "$?"
# Not as a subshell: its second half ends the jobs of its first.
