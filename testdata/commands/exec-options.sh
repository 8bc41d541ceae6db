exec 2>&1
(exec -a name sh -c 'echo $0'); (exec -l -a name sh -c 'echo $0'); (export A=1; exec -c env)
(exec missing-program; echo "not reached"); echo "$?"
exec -x; echo "$?"
command exec 3>kept; echo saved >&3; cat kept
shopt -s execfail; exec missing-program; echo "goes on: $?"
set -r; exec true; echo "$?"
