name=PEER
coproc $name { read -r line; echo "got $line"; read -r; }
echo "${PEER[@]}"
echo hello >&"${PEER[1]}"
read -r reply <&"${PEER[0]}"
echo "$reply" >&"${PEER[1]}"
echo "$reply"
wait
{ coproc a-b { :; }; } 2>/dev/null
echo "bad name $?"

echo $BASH_SUBSHELL | cat
{ echo $BASH_SUBSHELL; } | cat
for i in 1; do { continue 2>/dev/null; echo 'no loop here'; } | cat; done

echo content >file
cat <(<file)
(cat & wait) <file

exec 3>moved
env true 4>&3-
echo 'still open' >&3
cat moved

(
  parent=$(exec sh -c 'echo $PPID')
  [ "$parent" != $$ ] && echo 'a pid of its own'
)
