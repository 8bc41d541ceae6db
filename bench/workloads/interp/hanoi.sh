# Recursive calls with positional parameters.
move() {
  [ "$1" -eq 0 ] && return
  move $(($1 - 1)) "$2" "$4" "$3"
  moves=$((moves + 1)) last="$2 to $3"
  move $(($1 - 1)) "$4" "$3" "$2"
}
moves=0
move 14 left right middle
echo "$moves $last"
