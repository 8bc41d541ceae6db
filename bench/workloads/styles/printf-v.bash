# Functions that return their results through printf -v and namerefs.
pad() { local width=$2 text=$3; printf -v "$1" '%-*s' "$width" "$text"; }
clock() {
  local -i seconds=$2
  local h=$((seconds / 3600)) m=$((seconds / 60 % 60))
  printf -v "$1" '%02d:%02d:%02d' "$h" "$m" $((seconds % 60))
}
colour() { local -n out=$1; local r=$(($2 & 255)) g=$(($2 >> 3 & 255)); printf -v out '#%02x%02x%02x' "$r" "$g" 128; }
row() {
  local name time shade
  pad name 12 "job $1"
  clock time $(($1 * 7))
  colour shade "$1"
  printf -v line '%s|%s|%s' "$name" "$time" "$shade"
}
size=0
for ((i = 0; i < 10000; i++)); do
  row "$i"
  ((size += ${#line}))
done
echo "$size $line"
