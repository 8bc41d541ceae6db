# A subshell that is a process of its own is a copy of the shell, and looks like it from outside.
exec 2>&1

# Code means what it meant when it was read.
shopt -s extglob
kind() { case $1 in +([0-9])) echo number ;; *) echo other ;; esac; }
shopt -u extglob
negated() { !(false) && echo negated; }
shopt -s extglob
kind 42 & wait
negated & wait
set -k
keyword() { printenv LATE LATE=value; }
later() { { printenv LATE LATE=again; } & wait; }
set +k
set -k; keyword & wait; later; set +k
LC_ALL=C
plain() { echo $'\u00e9'; { echo $'\u00e8'; } & wait; }
LC_ALL=C.UTF-8
plain & wait
bysh <<'END'
shopt -s expand_aliases
alias twice='echo first;' echo='echo +'
f() { printf '%s\n' "$(echo a)" "`echo b`" "$(defined_later)"; }
alias defined_later='printf late'
f & wait
{ { printf '%s\n' "$(echo c)"; } & wait; } & wait
END

# Only a substitution, or the builtin itself as a stage, sees the shell's jobs.
mkfifo gate
read -r _ <gate &
count() { jobs -p >listed; echo "$1: $(wc -l <listed)"; }
(count parentheses)
count stage | cat
count job & wait $!
echo "$(count command substitution)"
cat <(count process substitution)
jobs -p | wc -l
echo >gate
wait

bysh <<'END'
trap 'echo usr1' USR1
trap '' USR2
(trap -p USR1 USR2)
echo process substitution; cat <(trap -p USR1 USR2)
echo job; { trap -p USR1 INT; } & wait
END

bysh -c 'shopt -s extdebug
inner() { { echo "${BASH_ARGV[*]} / ${BASH_ARGC[*]}"; } & wait; read -r seen < <(echo "${BASH_ARGV[*]}"); echo "$seen"; }
outer() { inner c d; }
outer b' name a

echo '#!/usr/bin/env bysh
{ mapfile -d "" words <"/proc/$BASHPID/cmdline"; printf "<%s>" "${words[@]}"; echo; } & wait' >service
bysh service start 'two words'
printf '#!%s\n%s\n' "$(type -P bysh)" '{ cat "/proc/$BASHPID/comm"; :; } & wait' >named
chmod +x named
./named

bysh -c 'printf -v large %0200000d 0; ulimit -f 0; { echo "${#large}"; } & wait; cat <(echo "${#large}"; cat </dev/null)'

cat <(cat <<'END'
a lone ) or " here does not start brace expansion
END
echo {a,b} ")")
