# What most builtins assign outlasts an assignment in front of them.
a=0
a=1 printf -v a printed; echo "$a"
a=1 let a=5; echo "$a"
a=1 read -r a <<<line; echo "$a"
(a=1 printf -v a inner; echo "$a"); echo "$a"
a=1 eval 'printf -v a evaluated'; echo "$a"
f() { printf -v a called; }
a=1 f; echo "$a"
declare -i sum=0
sum=1 printf -v sum 2+2; echo "$sum"
set -- -x -y
OPTIND=2 getopts xy letter; echo "$letter $OPTIND"
cd /usr
OLDPWD=/ cd -; echo "$OLDPWD"

declare -n one=two two=one
unset one 2>/dev/null
echo "${!on*}|${!tw*}"

shopt -s assoc_expand_once
declare -A table=(['$key']=1)
test -v 'table[$key]'; echo "literal key $?"

set -o posix
lines=$'1\n2'
set | grep -A1 '^lines='
