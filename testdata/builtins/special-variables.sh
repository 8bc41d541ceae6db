SHLVL=999 "$BASH" -c 'echo $SHLVL' 2>/dev/null
BASH_ARGV0=named "$BASH" -c 'echo $0'
BASH_ARGV0=named "$BASH" -c 'echo $0' operand
unset PIPESTATUS
false | true
echo "${PIPESTATUS[@]}"

declare -n empty
readonly empty 2>/dev/null
export empty=target
declare -p empty target

unset LC_ALL
{ LC_CTYPE=nonsense; } 2>&1 | grep -c 'cannot change locale'
{ LC_ALL=nonsense "$BASH" -c :; } 2>&1 | grep -c 'cannot change locale'
{ LC_CTYPE=C.UTF-8; } 2>&1 | grep -c 'cannot change locale'
