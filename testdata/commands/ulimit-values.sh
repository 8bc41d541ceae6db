exec 2>&1
ulimit -n 200; ulimit -Sn 100; ulimit -n; ulimit -Hn; sh -c 'ulimit -n'
(ulimit -n 50); ulimit -n
ulimit -Sn hard; ulimit -n
ulimit -Sn 300; echo "$?"
ulimit -c 0 -t 1000; ulimit -c -t -n
ulimit 100000; ulimit -f; (set -o posix; ulimit -f)
ulimit -n many; ulimit -n 0x1; ulimit -f 18014398509481984; ulimit -p 1; ulimit -z; echo "$?"
