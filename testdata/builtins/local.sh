exec 2>&1
local x; echo $?
x=global; export e=exported; readonly r=1; arr=(1 2)
f() { local x y=2 e; local -a list=(1); local -i n=1+1; local; local -p y arr; echo $?; printenv e; }; f
f() { local r=2; echo $? $r; local r; echo $?; local -a r=(1); echo $?; }; f
f() { local -r own=1; g; local own=3; echo $? $own; }; g() { local own=2; echo $? $own; }; f
f() { local x=1; declare -g x=2; echo $x; declare -ga made=(a b); }; f; echo $x ${made[@]}
f() { local -I x arr; declare -p x arr; arr[0]=changed; }; f; echo ${arr[@]}
f() { local x+=more arr+=(3); declare -p x arr; }; f
f() { local x=1; local x; echo $x; local -a x; declare -p x; }; f
f() { local -A arr=([k]=v); declare -p arr; }; f
f() { local x=1; unset x; echo ${x-unset}; declare -p x; x=again; }; f; echo $x
f() { local x=1; g; echo $x; }; g() { unset x; echo $x; }; f
shopt -s localvar_unset; f; shopt -u localvar_unset
shopt -s localvar_inherit; f() { local x; echo $x; }; f; shopt -u localvar_inherit
f() { local -; set -f -o pipefail; local; g; echo $-; }; g() { local -; set +f -u; }; f; echo $-; shopt -o pipefail
f() { local x; declare -p x; }; x=temporary f
f() { x=1 local x; declare -p x; }; f
f() { export x=inside; readonly z=1; }; x=temporary f; declare -p x z
f() { local v=1; export v; readonly v; declare -p v; }; f; declare -p v
f() { local v=1; export v=(1 2); readonly -a w=(3); declare -p v; }; f; declare -p v w
f() { local 1a b=1; echo $? $b; local 'c[2]=x'; declare -p c; }; f
f() { local a=1 b=$a; echo "[$b]"; local out=$(exit 3); echo $?; }; f
f() { local -x shown=1; printenv shown; local +x e=2; printenv e; }; f
f() { local -a l; local -A l; echo $?; local -A l=([a]=1); echo $?; }; f
f() { declare -f +x f; local -g from=f; }; f; echo $from
f() { local x=1; x=2 eval 'local x=3; g; echo $x'; echo $x; }; g() { unset x; }; x=global; f
f() { local x=1; g; echo $x; }; x=temporary f
