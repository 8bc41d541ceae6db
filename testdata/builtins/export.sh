exec 2>&1
export zz1=1 zz2 zz1+=2; export -p | grep zz; printenv zz1 zz2
export -n zz1; printenv zz1; echo $? $zz1
export -n zz3=3 never; declare -p zz3 never
export 1a=2 'b[0]=1' c-d ok=1; echo $? $ok
export -z; echo $?
export list=(1 2); declare -p list; printenv list
export -a plain; export -a quoted='(1 2)'; export text='(1 2)'; declare -p plain quoted text
readonly ro=1 bare; declare -p ro bare
readonly ro=2 next=1; echo $? $next
export ro=3; echo $?; declare -p ro
readonly -a zza=(1 2); readonly -A zzb=([k]=v); readonly -a | grep zz; readonly -A
readonly -n ro other=1; declare -p ro other
readonly ro=(1); echo same line
v=1 export v; declare -p v
w=1 readonly w; declare -p w
u=1 export u=2; declare -p u
t=1 export other; declare -p t
e=1 eval "export e"; declare -p e
words='a b'; export joined=$words; echo "$joined"
set -a; auto=1; declare declared=1 novalue; read got <<< x; arr=(1); set +a; declare -p auto declared novalue got arr
set -o posix; export -p | grep zz; readonly -p | grep zz
command export 1a; echo $?
(export 1a; echo survived); (readonly ro=5; echo survived); (export 1a=1; echo survived); (unset ro; echo survived); (unset -v 1a; echo survived)
