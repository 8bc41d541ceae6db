for ((i = 0; i < $1; i++)); do a+="word $i " b="$b."; done
echo "${#b}"
