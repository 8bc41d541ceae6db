# Stages that run at the same time, and the shell that goes on beside them, each keep their own copy.
text=a list=(0)
text+=b
declare -A table=([k]=0)
change() {
  local i
  for ((i = 0; i < 300; i++)); do text+=$1 list+=("$1") table[$1$i]=1; done
  echo "$1 ${#text} ${text: -2} ${#list[@]} ${list[-1]} ${#table[@]}"
}
change x | { change y; cat; } | { change z; cat; }
echo "$text ${list[*]} ${!table[*]}"

exec 3< <(change p)
change q
cat <&3

shopt -s lastpipe
change r | { change s; cat; }
echo "${#text} ${#list[@]} ${#table[@]}"

# A subshell ends after such a stage has, and another takes its place.
for round in 1 2 3; do
  (echo $round | read -r line; list[0]=$line; echo "${list[0]}")
done
