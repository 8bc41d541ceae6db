# Descriptors with high numbers reach new shells and jobs, and can be closed there.
exec 2>&1
ulimit -n 1600
for n in 64 300 512 1024 1500; do
	eval "exec $n>log"
	bysh -c "echo shell >&$n; (echo subshell >&$n); echo job >&$n & wait; exec $n>&-; bysh -c ': >&$n' 2>/dev/null || echo closed"
	{ echo own job >&$n; } &
	wait
	eval "exec $n>&-"
	echo "$n:" $(<log)
done
