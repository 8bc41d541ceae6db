# An insertion sort of an indexed array, and a count in an associative one.
typeset -A seen
typeset -a values
seed=1
for ((i = 0; i < 500; i++)); do values+=($((seed = (seed * 1103515245 + 12345) % 2147483648, seed % 1000))); done
for ((i = 1; i < ${#values[@]}; i++)); do
  value=${values[i]}
  for ((j = i - 1; j >= 0 && values[j] > value; j--)); do values[j+1]=${values[j]}; done
  values[j+1]=$value
done
for round in {1..60}; do
  for value in "${values[@]}"; do seen[k$value]=$((${seen[k$value]:-0} + round)); done
done
echo "${values[*]:0:5} ${#seen[@]} ${seen[k${values[0]}]}"
