# A write that fails is reported, and fails its command, wherever the command runs.
exec 2>&1
for writer in 'echo text' 'printf %s text' pwd 'declare -p HOME' 'type cd' umask; do
  $writer >/dev/full
  echo "full: $?"
  $writer >&-
  echo "closed: $?"
done
echo text 1</dev/null
echo "read-only: $?"
echo text >&7
echo "never opened: $?"
(exec >/dev/full; echo text)
echo "subshell: $?"
result=$(echo kept; exec >&-; echo lost)
echo "substitution: $? $result"
{ echo one; echo two; } >/dev/full | cat
echo "stage: ${PIPESTATUS[*]}"
(set -e; echo text >/dev/full; echo not reached)
echo "errexit: $?"
