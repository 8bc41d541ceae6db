# declare -n together with the attributes that change a value.
exec 2>&1
low=1 LOW=2
declare -na a=low; declare -nA m=low; declare -na none; declare -p a m none
declare -ni i=low; echo $? "${i-unset}"
declare -nl l=LOW; declare -nur u=low; echo "$l $u"; declare -p l u
f() { local -na r=low; echo $?; local -nA q=low; local -ni n=low; echo $?; local -nl k=LOW; declare -p r q n k; }
f
