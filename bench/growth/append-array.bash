for ((i = 0; i < $1; i++)); do list+=("item $i"); done
echo "${#list[@]}"
