# These options, conversions and variables are bash 5.3's.
exec 2>&1
brief() { sed 's/^.*line [0-9]*: //; /usage:/d'; }

echo '# compgen -V'
declare -a found=([5]=old)
compgen -V found -P '<' -W '"a b" ac d' a; echo $?; declare -p found
compgen -V found -W 'x y' z; echo $?; declare -p found
f() { local found; compgen -V found -W inner; declare -p found; }; f; declare -p found
{ compgen -V 'a[1]' -W x; echo $?; } 2>&1 | brief
{ declare -A map; compgen -V map -W x; echo $?; } 2>&1 | brief
{ readonly fixed; compgen -V fixed -W x; echo $?; } 2>&1 | brief
complete -V found x 2>/dev/null; echo $?

echo '# trap -P'
trap "echo 'it'" USR1; trap '' USR2
trap -P USR1 USR2 TERM; echo $?
echo "[$(trap -P USR1)]"
{ trap -P; echo $?; trap -pP USR1; echo $?; trap -P NOSUCH; echo $?; } 2>&1 | brief
trap - USR1 USR2

echo '# source -p'
mkdir one two; echo 'echo "two $*" ${BASH_SOURCE[0]}' >two/lib; echo 'echo here' >lib
source -p one:two lib x y
. -p '' lib
. -p two ./lib
{ . -p one lib; echo $?; } 2>&1 | brief
(shopt -u sourcepath; . -p two lib)
(set -r; . -p two lib; echo $?) 2>&1 | brief

echo '# bash_source_fullpath'
echo 'where() { echo "${BASH_SOURCE[0]#"$top"}"; }; where' >two/where; ln -s two/where link
top=$(pwd -P); export top
. ./link
shopt -s bash_source_fullpath
. ./link; (cd one; . ../link; where)
"$BASH" -O bash_source_fullpath link
shopt -u bash_source_fullpath

echo '# array_expand_once'
shopt -s array_expand_once; shopt -p assoc_expand_once array_expand_once
shopt -u assoc_expand_once; shopt -p assoc_expand_once array_expand_once
shopt -s assoc_expand_once; shopt -p array_expand_once
shopt -u array_expand_once; shopt -p assoc_expand_once

echo '# printf'
printf '[%#q]' plain 'a b' "it's" '' $'a\n'; echo
printf '[%#.3Q] [%#8q] [%#.3q]\n' 'a b c' x abcd
printf '[%5ls] [%-5.2ls] [%.0ls] [%3lc] [%.1S] [%C] [%5s]\n' éè éèê é éè éè éè éè
printf '%lc' '' | od -An -c
(LC_ALL=C; printf '[%4ls]\n' ab)

echo '# clocks'
first=$BASH_MONOSECONDS; BASH_MONOSECONDS=-5
((first >= 0 && BASH_MONOSECONDS >= first)) && echo onward
TIMEFORMAT='%R %4U %6S %9R %6lR'
{ time :; } 2>&1 | sed -E 's/[0-9]+([.m])/N\1/g; s/[0-9]/d/g'
