exec 2>&1
printf 'a\nb\n\nd\ne' > file
mapfile < file; declare -p MAPFILE
readarray -t list < file; declare -p list
mapfile -t -s 1 -n 2 list < file; declare -p list
mapfile -t -O 4 -n 1 list < file; declare -p list
mapfile -s 9 list < file; declare -p list
{ mapfile -t -n 1 list; cat; echo; } < file
printf 'x\0y\0' | { mapfile -d '' list; declare -p list; }
printf 'x\0y\nz\n' | { mapfile list; declare -p list; }
mapfile -d : list <<< a:b; declare -p list; mapfile -td : list <<< a:b; declare -p list
report() { echo "$1 [$2] ${#list[@]}"; }; mapfile -t -C report -c 2 list < file
exec 3< file; mapfile -t -u 3 list; echo ${#list[@]}
declare -i sums; mapfile -t sums <<< 1+1; declare -p sums
scalar=1; mapfile -t -O 1 scalar <<< x; declare -p scalar
mapfile -t -O 1 nothing < /dev/null; declare -p nothing
declare -A table; mapfile table < file; echo $?; readonly fixed; mapfile fixed < file; echo $?
mapfile 1x < file; mapfile '' < file; echo $?; mapfile 'a[0]' < file; mapfile -n x; mapfile -O -1; mapfile -c 0; mapfile -u 9; mapfile -s x; echo $?
