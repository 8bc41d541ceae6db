exec 2>&1
echo '# a value that is no name, for a nameref that refers to nothing'
declare -n lost; declare -r lost=12; echo "status $?"; declare -p lost
declare -n counted; declare -i counted=total; echo "status $?"; declare -p counted
kept() { local -n mine; local -x mine=a/b; echo "status $?"; declare -p mine; }
kept
declare -n aimed; declare aimed=target; declare -p aimed

echo '# appending until it names itself'
declare -n loop=lo; declare -n loop+=op; echo "status $?"; declare -p loop
inner() { local -n ring=ri ring+=ng; echo "status $?"; }
inner

echo '# read-only'
declare -nr blank; declare +n blank; echo "status $?"; declare -p blank
declare -nr fixed=target; declare +n fixed; echo "status $?"; declare -p fixed
readonly constant=1; declare -n alias=constant
declare +r alias
declare alias=2
hide() { local -n near=constant; local near=3; }
hide

echo '# an element'
list=(a b); declare -n handle=list
declare handle[1]=c; declare -p handle list
through() { local -n handle=fresh; local handle[1]=c; declare -p handle fresh; }
through
scalar=1; declare -n third='scalar[2]'
unset third; echo "status $? $scalar"
unset 'scalar[2]'; echo "status $? $scalar"
