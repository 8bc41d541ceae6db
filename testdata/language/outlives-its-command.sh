# What a command leaves behind still works after later commands have been read and run.
first=1
kept() { cat; echo "kept ${1:-none}"; } <<END
document $first
END
{ nested() { echo "nested ${1#x}" "$first"; } }
exec 3< <(read -r _ <<< go; echo "from ${first:+the} substitution"; for i in 1 2; do echo "line $i"; done)
if test "$first" = 2; then other="${first%x} and more"; else other="${first:-a} b c"; fi
case $other in 1*c) echo "one star" ;; *) echo "no match" ;; esac
kept one
nested xtwo
cat <&3

for word in '' a ab aa aba 'a*a' 'a\a' A 12; do
  case $word in
    '') echo "empty" ;;
    'a*a') echo "$word: quoted star" ;;
    a\\a) echo "$word: backslash" ;;
    a*a) echo "$word: both ends" ;;
    *b) echo "$word: tail" ;;
    a | 12) echo "$word: text" ;;
    *) echo "$word: anything" ;;
  esac
done
shopt -s nocasematch
[[ ABA == a*a && A == a ]] && echo folded
shopt -u nocasematch

printf '%s\n' 'count=$((count + 1))' 'echo "sourced $count"' 'from_file() { echo "defined $count"; }' > library
. ./library
. ./library
. ./library
from_file

printf '%s\n' 'trap '\''echo "last: $BASH_COMMAND"'\'' EXIT' 'x=1' ': one "$x"' ': two "${x:-2}"' '# the end' > ends
bysh ends
printf '%s\n' 'echo a b c "$d" )' >> ends
bysh ends 2> /dev/null
echo "status $?"
