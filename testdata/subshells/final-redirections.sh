# A job or a stage holds nothing that it has redirected away. Each reader here would wait for ever if it did.
exec 2>&1
mkfifo gate lines
pause() { read -r _ <gate; }
open_gate() { echo >gate; rm gate; mkfifo gate; } # a new one, since the last reader may still hold the old
release() { open_gate; wait; }

echo "$( (pause; :) >/dev/null 2>&1 & echo parentheses)"; open_gate
echo "$({ pause; :; } >/dev/null 2>&1 & echo group)"; open_gate
echo "$(pause >/dev/null 2>&1 & echo function)"; open_gate
echo "$(until pause; do :; done &>/dev/null & echo loop)"; open_gate
echo "$(: | pause >&- 2>&- & echo last stage)"; open_gate

{ pause; :; } >/dev/null | { cat; echo end of file; open_gate; }
pause >/dev/null | { read -r _ || echo end of file again; open_gate; }

exec 3<>lines
{ open_gate; while read -r line; do echo "got $line"; done; } <lines 3>&- &
pause
echo one >&3
exec 3>&-
wait

# The EXIT trap of a job writes where the job does, and one subshell serves for both & and ( ).
{ trap 'echo bye' EXIT; echo hello; } >log & wait
cat log
(echo "$BASHPID $BASH_SUBSHELL") >own & wait $!
[[ $(<own) == "$! $((BASH_SUBSHELL + 1))" ]] && echo one process

# A job inside a job reads the outer one's input only if that is in parentheses.
echo text >input
reader() { cat & wait; echo "$1"; }
(reader parentheses) <input & wait
{ reader group; } <input & wait
reader function <input & wait
{ reader stage; } <input | cat

# Under lastpipe the shell goes on, so the last stage's redirections are undone; and ( ) is still a subshell.
shopt -s lastpipe
echo a | { read -r kept; echo hidden; } >/dev/null
echo b | (read -r kept)
echo c | (read -r kept) >/dev/null
echo "$kept"
