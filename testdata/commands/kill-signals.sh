exec 2>&1
kill -l 0 2 130 INT sigterm EXIT; kill -L 9
kill -l 128 200 bogus; echo "$?"
kill; echo "$?"
kill -s; echo "$?"
kill -BOGUS 1x; echo "$?"
kill -0 word '' %4; echo "$?"
trap 'echo caught' USR1
kill -USR1 $$; kill -s usr1 $$; kill -sUSR1 $$; kill -n "$(kill -l USR1)" -- $$
kill -0 $$ word; echo "one is enough: $?"
sleep 30 & kill %sleep; wait $!; echo "$?"
set -o posix
kill -l | cut -c1-20
kill -s SIGUSR1 $$; echo "$?"
