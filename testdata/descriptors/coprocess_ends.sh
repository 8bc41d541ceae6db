# Closing or moving an end of a coprocess's pipes leaves -1 in its array.
exec 2>&1
mkfifo done
ends() { for n; do ((n < 0)) && printf '%s ' "$n" || printf 'open '; done; echo; }
finish() { echo >done; wait; }

coproc { read <done; }
exec {COPROC[1]}>&-
ends "${COPROC[@]}"
eval "exec ${COPROC[0]}<&-"
ends "${COPROC[@]}"
finish

coproc named { read x; echo "got $x"; read <done; }
exec 7>&${named[1]}
ends "${named[@]}"
eval "env true ${named[0]}<&-"
ends "${named[@]}"
exec {from}<&${named[0]}-
ends "${named[@]}"
echo text >&7
read -u $from x
echo "$x"
finish
