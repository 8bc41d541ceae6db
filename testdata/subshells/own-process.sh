# Code inside the shell's process neither ends with it, nor takes it for its own.
exec 2>&1
mkfifo gate result

# A process substitution goes on after the shell has exited.
bysh -c 'exec 3< <(for ((i = 0; i < 40000; i++)); do echo $i; done); { read -r _ <gate; wc -l >result; } <&3 &'
echo >gate
cat result
bysh -c 'true {fd}< <(printf "%s\n" {1..40000}); { read -r _ <gate; tail -n 1 >result; } <&$fd &'
echo >gate
cat result
bysh -c ': <(read -r _ <gate; echo written later >result)'
echo >gate
cat result
bysh -c '{ wc -l >result & } < <(printf "%s\n" {1..50000})' &
cat result
wait

# A subshell outlives the shell that it kills.
for victim in '$$' '$top'; do
  { bysh -c 'top=$$; die() { kill '"$victim"'; read -r _ <gate; echo cleaned up >result; }; x=$(die); echo wrong'; } 2>/dev/null
  echo "status $?"
  echo >gate
  cat result
done
{ bysh -c 'command="kill $$"; echo "$($command; echo went on >mark)" wrong; echo wrong'; } 2>/dev/null
echo "status $?"
until [[ -s mark ]]; do sleep 0.01; done
cat mark

# /proc/self is the subshell.
(read -r pid _ </proc/self/stat; [[ $pid != "$$" ]] && echo parentheses)
: | { read -r pid _ </proc/self/stat; [[ $pid != "$$" ]] && echo stage; }
([[ /proc/self -ef /proc/$$ ]] || echo conditional)
(cd -P /proc/self && [[ $PWD != "/proc/$$" ]] && echo directory)
