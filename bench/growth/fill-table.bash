declare -A table
for ((i = 0; i < $1; i++)); do table[key$i]=$i; done
echo "${#table[@]}"
