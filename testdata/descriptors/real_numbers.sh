# A program that lists /proc/$$/fd sees the descriptors that last, at the script's numbers.
exec 2>&1
cat >show <<'END'
for n in $2; do
	target=$(readlink "/proc/$1/fd/$n") || continue
	case $target in pipe:*) target=pipe ;; esac
	printf '%s=%s ' "$n" "${target##*/}"
done
echo
END
printf '%s\n' 1 2 3 >a
touch b c
try() {
	echo "-- $1"
	bysh -c 'show() { sh ./show $$ "${1:-3 4 5 6 7 8 9 10 11}" >&2; }; '"$1; :" 3<&- 4<&- 5<&- 6<&- 7<&- 8<&- 9<&- 10<&- 11<&-
}
try 'show'
try 'exec 7<a 3<b; show; exec 7<&-; show'
try 'exec 4<a 3<b 5<&4; show; exec 4<c; show; read -u5 x; echo $x'
try 'exec 3<a; read -u3 x; exec 6<&3-; show; read -u6 x; echo $x'
try 'exec 3<a 4<b; exec 5<&3 3<&4 4<&5 5<&-; show'
try 'exec {x}<a {y}<b; show; exec {x}<&-; show'
try 'exec >b; exec 3>&1 >c; show "1 3"; exec >&3 3>&-; show "1 3"; echo kept; cat b >&2'
try 'exec <a; show 0; exec </dev/null; show 0'
try 'exec 3<<<text 4</dev/null; show; cat <&3'
try 'exec 200<a; show 200; exec 200<&-; show 200'
try 'while read x; do exec 3<b; echo $x; done <a; show'
try 'exec 3<a; { exec 3<b; show 3; } 3<c; show; read -u3 x; echo $x'
try 'exec >b; { exec >c; } >/dev/null; show 1'
try 'exec 3< <(echo one; echo two) 4<a; show "3 4"; cat <&3'
try 'sleep 0 & wait; trap : USR1; for ((i = 0; i < 50000; i++)); do x[i]=$i$i; done; exec 3<a 4<b; show'
try 'history -s x; history -w c; exec 3<a 4<b; show'
try 'coproc cat; show "${COPROC[*]}"; exec {COPROC[1]}>&-; wait'
try 'ls /proc/$$/fd >b 2>c <a; echo $(grep -xE "..?" b)'
try 'exec 8<a; { exec 6<&8 8<&-; me=$BASHPID; for i in {1..20}; do ls /proc/$me/fd >b; echo $(grep -xE "..?" b) >>d; done; } & wait; sort -u d'
try 'echo echo ran >b; chmod +x b; ./b /proc/ >c; cat c; ./a /proc/ 2>c; grep -c denied c'
