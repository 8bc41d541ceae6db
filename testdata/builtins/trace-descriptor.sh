# Unsetting or emptying BASH_XTRACEFD closes the descriptor.
exec 2>&1
state() { local n; for n in 5 6; do { true >&$n; } 2>/dev/null && printf 'open ' || printf 'closed '; done; echo "$1"; }
fresh() { unset BASH_XTRACEFD; exec 5>/dev/null 6>/dev/null; }
fresh; BASH_XTRACEFD=5; unset BASH_XTRACEFD; state unset
fresh; BASH_XTRACEFD=5; BASH_XTRACEFD=6; BASH_XTRACEFD=; state emptied
fresh; BASH_XTRACEFD=5; BASH_XTRACEFD=bad; unset BASH_XTRACEFD; state invalid
f() { local BASH_XTRACEFD=6; }
fresh; f; state local
fresh; BASH_XTRACEFD=5; f; state nested
fresh; BASH_XTRACEFD=5 true; BASH_XTRACEFD=6 env true; state temporary
fresh; BASH_XTRACEFD=5; (unset BASH_XTRACEFD; state subshell); state parent
fresh; BASH_XTRACEFD=5; exec 5>&-; exec 5>/dev/null; unset BASH_XTRACEFD; state reopened
fresh; BASH_XTRACEFD=5 "$BASH" -c "$(declare -f state); unset BASH_XTRACEFD; state inherited"
fresh; exec 5> >(cat >log); reader=$!
BASH_XTRACEFD=5; unset BASH_XTRACEFD; wait $reader; echo 'the reader has ended'
