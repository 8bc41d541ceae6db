# Keys and subscripts that hold brackets, dollars or comparisons.
exec 2>&1
for once in -u -s; do
  shopt $once assoc_expand_once
  for key in '$x' 'x]' '[x' 'a],b[c' "it's" '\' '$(echo ran)'; do
    declare -A table=()
    table[$key]=1
    [[ -v table[$key] && -v "table[$key]" && ! -v table[x$key] ]] && ((table[$key]++, "table[$key]++"))
    echo -n "${table[$key]} "
    unset table["$key"]
    echo "${#table[@]}"
  done
done
key='$x'; table[$key]=1; let "table[$key]++"; echo "${table[$key]}"

list=(5 6) two=2
[[ list[1<(1+1)] -eq 6 && 6 -eq list[3>($two)] && -v list[1<(2)] ]] && echo compared

i=0; ((after[i] = ++i, before[i] += ++i)); declare -p after before

list=(1 '2 3')
declare -n each='list[@]' joined='list[*]'
printf '<%s>' "$each" "x$each-y" "${each}"; echo
copy=("$each"); echo ${#copy[@]}
(IFS=:; echo "$joined"; a="${list[@]:0}" b=${list[@]:0} c=${list[@]#2}; echo "$a|$b|$c")

declare -ri valueless
declare -a sparse=([2]=x)
echo "${valueless[@]@a}" "$(set -u; echo "${sparse@a}")"
