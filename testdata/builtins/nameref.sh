exec 2>&1
target=1; declare -n ref=target; ref=2; declare -p ref target
declare -i ref; declare ref=3+4; declare -p ref target
export ref; declare -p ref target
declare -n self=self; echo $?
declare -n bad=1x; echo $?
declare -n blank=; echo $?
declare -n 'arr[0]=x'; echo $?
list=(a b); declare -n list; echo $?
word='a b'; declare -n word; echo $?
declare -n later; declare -p later; later=target; declare -p later
declare -n waiting; declare waiting=1x; echo $?
declare -n second='list[1]'; second=B; echo ${list[@]}; unset second; declare -p list second
declare +n ref; declare -p ref
declare -n ref; unset ref; declare -p ref target
unset -n ref; declare -p ref
plain=1; unset -n plain; echo $plain
declare -n one=two two=one; echo "[$one]"; one=1
f() { local -n out=$1; out=(x y); local -a out; declare -p out; }; f result; declare -p result
f() { local -n same=same; same=5; }; f; echo $same
declare -n fresh=made; declare -A fresh=([k]=v); declare -p made
declare -rn stuck=goal; stuck=1; declare -n stuck=other; declare +n stuck; unset -n stuck; declare -p stuck goal
declare -n into=box; read into <<< text; echo $box; printf -v into %s more; echo $box; mapfile -t into <<< line; declare -p box
declare -n part=ab; declare -n part+=c; declare -p part
declare -n to=value; declare +n to=3; declare -p to value
g=1; declare -n gr=g; f() { local gr=2; declare -p gr g; }; f
f() { local -n r=v; local r=1; declare -p r v; }; f; declare -p v
[ -R gr ]; echo $?; [ -R g ]; echo $?; [ -v gr ]; echo $?
declare -n arrayed=(a b); echo $?; declare -p arrayed
declare -n open; open[0]=1; echo $?
declare -n open2; open2=(1); declare -p open2
