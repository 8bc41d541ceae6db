# Arithmetic.
exec 2>&1
export HOME=/home/h
# fresh moves a case into an empty folder.
fresh() { cd "$(mktemp -d "$PWD/XXXXXX")" || exit; }
# script runs its input in a shell of its own, for what a subshell would read or end differently.
script() (fresh; cat >.script; "$BASH" .script </dev/null; echo "status $?")

script <<'END'
a=1; echo $((a+++a)) $((a---a)) $((- -a)) $((a = a++ + ++a)) $((a += a += 2)) $((1 ? a=5 : 2)) $((a<<=1)) $((++ a)) $((a ++)); echo $((0 ? 1 : a=3))
echo $(((a)=1))
echo $((-a=1))
echo $((a==1=2))
END

script <<'END'
a=b b=c c=3+4
echo $((a*2)) $(($c*2))
x=x
echo $((x))
y=' 1 '
echo $((y))
z=' '
echo $((z))
w=010
echo $((w)) $((10#$w))
v=-08
echo $((10#$v))
n='$c'
echo $((n))
q='"1"'
echo $((q))
echo $(($q))
END

script <<'END'
readonly r=1
((r=2)); echo $?
let r++; echo $?
echo $((r=3)); echo same
for ((r=0;;)); do :; done; echo $?
END

script <<'END'
((0)); echo $?
(( )); echo $?
((1/0)); echo $?
let; echo $?
let 1 0; echo $?
let -- 1; echo $?
let 'a = 1' b=a+1
echo $b
let a=(1+2)*3
echo $a
((a=1)) > f
((echo a); echo b)
((
1 +
2)); echo $?
END

(
	for ((i=0;i<2;i++)) { echo $i; }; for ((;;)) do break; done; for ((i=0;1/0;)); do :; done; echo $?; for ((i=0;i<1;i+)); do echo a; done; echo $?; false; for ((;0;)); do :; done; echo $?; for (( i="0"; i<$(echo 1;); i++ )); do echo b; done
)

script <<'END'
declare -i i=1+1; i+=2*3; echo $i; i=a; echo $i; i='1 +'; echo same
echo $? $i; declare -ia a=(1+1 [3]=2*2); a+=(3*3); a[0]+=1; declare -p a; i=1/0 true
i=2+2 eval 'echo $i'; i=3+3 printenv i; for i in 1+1; do echo $i; done; read i <<< 2+3; echo $i; i=; echo $i
END

script <<'END'
x=$'1\n+2'
echo $((x))
x=$'1\r'
echo $((x))
echo $((é))
echo $((1 # c
))
END

script <<'END'
echo $(( 1 + $(echo 1) + ${undefined:-3} ))
echo $(( `echo 1` + 2 ))
x=oo
foo=5
echo $((f$x + 1)) $((f${x}[0]))
echo $(( 0$((1+1))1 )) $((${x:+1}#0))
base=16
echo $(( ${base}#a )) $(( 02#0110 ))
zero=0
echo $((${zero}xAB))
a=(4 5)
echo $(( ${a[@]} ))
s=42
echo $(( s[0] )) $((s[1]))
((s[0]=3))
declare -p s
(( u[2]++ ))
declare -p u
END

script <<'END'
a=(1 2 3)
(( a = 9 ))
declare -p a
declare -A A
(( A = 5 ))
declare -p A
(( A[1]++ , A["k"] += 2 ))
declare -p A
echo $(( 1[2] ))
echo $(( "a[1]" )) $(( a[1] = a[2] = 7 ))
(( 'a' ))
(( a[1]=(1) )); echo $?
END

(
	fresh
	x=5
	echo $((x++ + x++)) $x ${x:x-7:1} $((x ? x-- : 0)) $x
	echo $((1 < 2 == 1)) $((1 & 2 == 2)) $((-1 >> 1)) $((!0 + 1)) $((1 ? 0 ? 1 : 2 : 3)) $((x = 1, x += 2, x *= x)) $((0X1f)) $((64#zZ)) $((10#0012)) $((- - 1)) $((2 ** 63)) $((5 % -3))
)

script <<'END'
for ((i=0; i<3; i++))
do [[ $i == 1 ]] && continue
echo $i
done
for (( ; ; )) 
do break
done
for ((i=0,j=5;i<j;i++,j--))
do :
done
echo $i $j
for ((
i=0;
i<1;
i++
))
do echo m
done
n=1
for ((i=0;i<$n;i++))
do n=3
done
echo $i
for ((i=0; i<${#n}; i++)) do echo k
done
END

script <<'END'
echo $(( $(echo 1) + `echo 2` )) $((echo a) | cat) $(( (1) + (2) )) $( (echo b) ) $(((1)))
((:) ; (echo c))
(( (1) )) && echo d
(((echo e) ) )
echo $(( 1 +
2 )) "$(( "1" + "2" ))" $(("$u"+1)) $((1 ? "2" : 3)) $(( ${u:-"1"} ))
END
