# The shell's own redirections and writes obey ulimit.
(ulimit -n 3; echo hi >out; echo "no descriptor left $?") 2>&1 | sed 's/.*: //' | tail -n 2
(ulimit -n 64; echo hi >out; echo "some left $?")
exec 2>/dev/null
ulimit -c 0
ulimit -f 1
(printf %2000s '' >big)
echo "only the subshell ends: $(kill -l $?)"
trap '' XFSZ
printf %2000s '' >big
echo "ignored $?"
