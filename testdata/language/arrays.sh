# Arrays, attributes and namerefs.
exec 2>&1
export HOME=/home/h
# p shows its arguments.
p() { printf "<%s>" "$@"; echo; }
# fresh moves a case into an empty folder.
fresh() { cd "$(mktemp -d "$PWD/XXXXXX")" || exit; }
# script runs its input in a shell of its own, for what a subshell would read or end differently.
export -f p
script() (fresh; cat >.script; "$BASH" .script </dev/null; echo "status $?")

(
	a=(a b)
	a+=c
	a+=(d)
	a[5]+=x
	a+=([1]+=y z)
	declare -p a
	a=z
	declare -p a
	s=x
	s+=(y)
	declare -p s
	t=x
	t[2]=y
	declare -p t
	a=("${a[@]}" $a)
	declare -p a
)

script <<'END'
a=([2]=a b [0]=c d [-1]=e)
declare -p a
a=([-1]=x y)
declare -p a
a=([]=x y)
declare -p a
a=([*]=x y)
declare -p a
a=([1+]=x)
declare -p a
i=0
a=([i++]=$i [i++]=$i)
declare -p a
a=(1 2)
a=([a[1]]=x [a[2]+5]=y)
declare -p a
END

script <<'END'
a=(
1 # c
2
)
declare -p a
a=(a=b [x] [1]x '[2]=y' \[3]=z)
declare -p a
a=(1)x
declare -p a
a=( (1) )
echo $?
a=(1;2)
echo $?
a=(a&b)
echo $?
a=(<f)
echo $?
a=(if then { } !)
declare -p a
END

script <<'END'
echo a=(1)
echo n
END

script <<'END'
a= (1)
echo n
END

(
	f() { declare -p a; }
	a=(1 2) f
	a=(x y)
	a=z f
	a+=q f
	a=(1 "b c") printenv a
	a+=(3) printenv a
	declare -p a
)

(
	x='1 2'
	declare a=($x) b=$x "c=($x)" d="($x)"
	declare -a e="($x)" f='($x)'
	declare -p a b c d e f
	cmd=declare
	$cmd g=$x
	\declare h=$x
	builtin declare i=$x
	command declare j=$x
	"export" k=$x
	declare -p g h i j k
)

(
	f() { local a=(1 2) b=("${a[@]}"); declare -p a b; local -A h=([a]=1); local x=1 y=$x; echo "$y"; local -a a; declare -p a; }
	a=(g)
	f
)

(
	declare -A h=([a]=1 [b]=2 [c]=3)
	p "${h[@]:1:1}" "${h[@]:0:2}" "${h[@]: -1}" "${h[@]/1/x}" "${!h[@]}" ${#h} ${h-u}
	[[ -v h ]]; echo $?
	[[ -v h[a] ]]; echo $?
	[[ -v h[@] ]]; echo $?
	a=([1]=x)
	[[ -v a ]]; echo $?
	[[ -v a[@] ]]; echo $?
	[[ -v a[-1] ]]; echo $?
	[[ -v a[-5] ]]; echo $?
)

script <<'END'
declare -n a=b b=a
echo $a
a=1; echo same
echo $?
declare -n n
n=x
x=4
echo $n
declare -n m
m=1
echo $?
for n in p q; do n=v; done
echo $p $q
for n in 1 'a b'; do echo in; done; echo $?
declare -n z
z[0]=1
z=(1)
declare -p z
END

(
	declare -A h
	h=([a]=1 [b]=${h[a]})
	declare -p h
	a=(1)
	a+=(${a[0]} ${a[1]})
	declare -p a
	declare -A g=(['a b']=1 [c d]=2 ["$HOME"]=3 [x=y]=4 [[]]=5)
	declare -p g
)

(
	i=0
	a[i++]=$((i++))
	a[i++]+=x
	declare -p a i
	b[b[0]=2]=5
	declare -p b
	x=1 x=2 y=$x
	echo $y
)

(
	declare -l l=AB
	l+=CD
	declare -ua u=(a b)
	u[2]=c
	u+=(d)
	declare -p l u
	export e=(1 2)
	printenv e; echo $?
	set -a
	z=(1)
	y[0]=1
	: $((w=1)) ${v=1}
	for q in 1; do :; done
	declare -p z y w v q
)

(
	declare -A h
	for k in a b; do declare -A h+=([$k]=1); done
	declare -p h
	v='1 2'
	f() { local -A g=($v "$v"); declare -p g; }
	f
	declare -A q="($v x)"
	declare -p q
)

script <<'END'
a=(1 2 3)
echo $a[1] ${a} "${a[@]}"x
echo ${a[0][0]}
echo ${#a[0]:1}
echo ${a[@]:1:1}${a[*]: -2}
echo ${!a[1]} ${!a}
echo ${a[1,2]} ${a[1?2:0]} ${a[$((1))]} ${a[`echo 1`]}
echo ${a[ ]}
echo "${a[ @ ]}"
echo ${#a[ ]} ${a[""]}
END

(
	fresh
	a=(1 2 3)
	a[1]=
	unset 'a[0]'
	p "${a[@]}" "${!a[@]}" ${#a[@]} "${a[@]/#/x}" "${a[*]:1}" "${a[@]: -1:1}" "${a-u}" "${a[@]-u}"
	a=([5]=a [1]=b)
	p "${a[@]:0:1}" "${a[@]:2}"
	b=("${a[@]}" [9]=x y)
	declare -p b
	a[2]+=q
	a[-1]+=r
	declare -p a
	c=()
	c[0]+=1
	c+=2
	declare -p c
)

(
	a=()
	a[0]=
	p ${a[@]+"${a[@]}"} 
	p "${a[@]:+x}" 1 "${a[@]:0:1}" 2 ${a[@]:0:1} 3 "${a[@]/x/y}" 4 "${a[@]:1}" 5
)

(
	declare -A h=([a]=1)
	k=a
	(( h[$k] == 1 )) && echo y
	(( h[k] )) || echo n
	echo $(( h[a] + ${h[a]} ))
	h[1+1]=x
	echo ${!h[@]}
	unset h[a]
	unset 'h[1+1]'
	declare -p h
	k='a"b'
	h[$k]=1
	h["$k$k"]=2
	echo "${h[$k]}" "${h["$k$k"]}"
	[[ -v h[$k] ]]; echo $?
	[[ -v 'h[$k]' ]]; echo $?
	k='x]'
	h[$k]=3
	[[ -v h[$k] ]]; echo $?
	[[ -v h["$k"] ]]; echo $?
	k='$u'
	h[$k]=4
	[[ -v h[$k] ]]; echo $?
	[[ h[$k] -eq 4 ]]; echo $?
	k='a b'
	h[$k]=5
	[[ -v h[$k] && h[$k] -eq 5 ]]; echo $?
	k=@
	h[$k]=1
	echo ${h[$k]}
	k='\'
	h[$k]=1
	[[ -v h[$k] ]]; echo $?
)

(
	fresh
	declare -A h
	k='$(echo x >&2)'
	h[$k]=1
	echo ${h[$k]}
	(( h[$k]++ ))
	[[ -v h[$k] ]]; echo $?
	h+=([$k]=5)
	echo ${#h[@]} ${h[$k]} $((h[$k]))
)

(
	fresh
	a=(a b c)
	echo ${a[@]:1:1} ${a[-1]:0:1} ${#a[-1]} "${a[@]: -2:1}"
	unset a[1]
	echo ${!a[@]}
	a+=([7]=x)
	echo ${a[@]:3}
	b=([1+1]=x [2*2]=y)
	echo ${!b[@]}
	i=1
	c=([i]=p [$i+1]=q ["3"]=r ['4']=s)
	echo ${!c[@]}
	d=([0]=a [0]+=b)
	echo $d
	e=("[0]=a" [1]="b c" [2]=$(echo 1 2) [3]=*)
	p "${e[@]}"
	f=([a[0]]=1 [ 2 ]=x)
	declare -p f
	x='[5]=z'
	g=($x)
	declare -p g
)

(
	a=(1 2)
	a=$a$a
	echo ${a[@]}
	s=ab
	s+=(c)
	s=$s$s
	echo ${s[@]}
	declare -i n=1
	n=$n$n
	n=$n+1
	echo $n
	declare -l l=a
	l=${l}B
	echo $l
	t=1
	t=$t$((t=5))$t
	echo $t
	unset t
	t=$t${t:=q}
	echo $t
	declare -n r=t
	t=$t${r/q/z}
	echo $t
)

(
	fresh
	a=(ab cd)
	echo ${a[@]^} ${a[*]^^} ${a[@]^^[ac]} ${a[@],} ${a^?}
	set -- ab
	echo ${@^} ${1^^} ${*@U} ${1@u} ${1@L}
	x=ß
	echo ${x^^}
	x=ǆ
	echo ${x^}
	declare -c c=aB
	echo $c
)

(
	declare -a e=()
	declare -A g=()
	declare z
	declare -i i
	echo "${e@A}|${e[@]@A}|${g[@]@A}|${z@A}|${i@A}|${e@a}|${g@a}|${z@a}|${u@a}|${e[@]@Q}|${e[@]@K}|${i@Q}"
	x=$'\e'
	echo ${x@A} ${x@K} ${x@k}
	declare -rx y=1
	echo ${y@A} ${y[@]@A} ${y[0]@a} ${?@a} ${$@a} ${#@Q}
)

(
	fresh
	declare -A h
	for k in '$u' '\' "'" 'x]' '[' '$(echo x >&2)' '"' @ 'a b'; do h[$k]=4; [[ -v h[$k] ]]; echo -n $?; [[ -v h["$k"] ]]; echo -n $?; [[ h[$k] -eq 4 ]]; echo -n $?; (( h[$k] == 4 )); echo $?; done
)

(
	declare -A h
	for k in '$u' "'" 'x]'; do h[$k]=4; [[ -v "h[$k]" ]]; echo $?; done
)

(
	a=(x y)
	(echo "${a['1']}")
	(a[\1]=z)
	declare -A h
	h['1']=z
	echo "${a["1"]}" "${h['1']}"
)
