# What a trap sees of the command that set it off.
exec 2>&1
(
  trap 'echo "ERR $LINENO $BASH_COMMAND"' ERR
  branch() { if :; then test a = b; else :; fi; }
  leave() { return 2; }
  outer() { leave; }
  branch
  outer
  :
)
(
  sets() { trap 'echo once' ERR; false; }
  sets
  :
)
(
  set -T
  trap 'echo "RETURN $LINENO $? $BASH_COMMAND"' RETURN
  early() {
    return 3
  }
  late()
  {
    true last
  }
  early
  echo "status $?"
  late
)
(
  set -T
  trap 'echo "DEBUG $BASH_COMMAND" >>log' DEBUG
  true one | true two
)
cat log

echo '-- set -e leaves a redirected call before the EXIT trap'
(
  trap 'echo seen' EXIT
  set -e
  build() { for step in 1 2; do false; done; }
  build >/dev/null
)
echo '-- a fatal signal leaves $? alone'
{ (trap 'echo "exit $?"' EXIT; kill $BASHPID; :); } 2>/dev/null
echo '-- a job may trap INT'
{ trap 'echo caught' INT; kill -INT $BASHPID; } &
wait
kill -QUIT $$
echo '-- a failed expansion leaves everything, and one in the trap keeps the status'
trap 'echo "seen with $# arguments"; { : "${gone?}"; } 2>/dev/null' EXIT
fails() { : "${missing?}"; }
fails a b >/dev/null 2>&1
