exec 2>&1
trap 'echo "it'\''s"' int SigUsr1 15; trap '' HUP; trap : ERR 32
trap
trap -p TERM nothing EXIT; echo "$?"
trap 2 15; trap HUP; trap - 32 err; trap -p
trap word; echo "$?"
trap : 65 -1 SIGEXIT; echo "$?"
trap -x; echo "$?"
echo "$(trap)"; (trap : TERM; trap)
trap -l | head -n 2
set -o posix
trap -p USR1 INT
trap -- 'echo bye' 0
# Not as a job or process substitution: those list other traps.
