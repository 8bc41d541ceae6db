exec 2>&1
both=1; both() { echo function; }; unset both; both; unset both; both
f() { :; }; unset -v f; declare -F f; unset -f f; declare -F f
unset -fv x; echo $?
unset 1a a-b ''; echo $?; unset -v 1a; echo $?
a-b() { :; }; unset a-b; declare -F
readonly r=1; unset r x; echo $?
a=(0 1 2 3 4); i=1; unset 'a[i]' 'a[-1]' 'a[$i+1]' 'a[9]'; declare -p a
unset 'a[-9]'; echo $?
unset 'a[@]'; declare -p a
declare -A m=([k]=1 ['a b']=2 [@]=3 ['$x']=4 [']']=5 ["it's"]=6); key='a b'
unset 'm[$key]' 'm[@]'; key='$x'; unset m["$key"]; key=']'; unset 'm[$key]'; key="it's"; unset m["$key"]; declare -p m
s=1; unset 's[1]'; echo $?; unset 's[@]'; echo $?; unset 's[0]'; declare -p s
unset 'nothing[1]' 'a[]'; echo $?
declare -ra ro=(1); unset 'ro[0]'; echo $?
declare -i n=1; unset n; n=1+1; echo $n
unset RANDOM; RANDOM=1; echo $RANDOM
unset BASH_SOURCE BASH_LINENO BASH_VERSINFO; echo $?
x=outer; f() { unset x; echo ${x-none}; }; x=temporary f; echo $x
x=temporary unset x; echo ${x-none}
unset 'a[1+]'; echo same line
unset -z; echo $?
