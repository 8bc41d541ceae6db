exec 2>&1
b() { echo b; }
a() { echo a; }
declare -F
declare -f a; declare -F a missing b; echo $?
declare -fx a; declare -ft b; declare -F; declare -Fx; declare -fx
declare -fp a; declare -Fp b missing; echo $?
declare -f +x a; declare -F
readonly -f a; readonly -f; unset -f a; echo $?
declare -f +r a; echo $?
declare -f a=1; echo $?
declare -fa b; echo $?
export -f missing; echo $?
export -f b; export -f; export -nf b; export -f
shopt -s extdebug; declare -F b; shopt -u extdebug
set | tail -n 8
set -o posix; readonly -f; set | grep -c ' () $'
