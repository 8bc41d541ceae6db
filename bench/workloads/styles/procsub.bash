# Reads what a function writes, through < <(function).
entries() {
  local i
  for ((i = 0; i < $1; i++)); do echo "entry$i $((i * $1))"; done
}
total=0
for ((round = 0; round < 250; round++)); do
  while read -r name size; do total=$((total + size)); done < <(entries $((round % 40 + 1)))
  mapfile -t lines < <(entries 5)
done
echo "$total ${lines[4]}"
