# A nameref to all of an array keeps its fields next to another list.
a=(1 2)
declare -n all='a[@]'
set -- x y
printf '<%s>' "${a[@]}$all" "$all$@"; echo
