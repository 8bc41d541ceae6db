# Compound commands, functions and simple commands.
exec 2>&1
export HOME=/home/h
# p shows its arguments.
p() { printf "<%s>" "$@"; echo; }
# fresh moves a case into an empty folder.
fresh() { cd "$(mktemp -d "$PWD/XXXXXX")" || exit; }
# script runs its input in a shell of its own, for what a subshell would read or end differently.
export -f p
script() (fresh; cat >.script; "$BASH" .script </dev/null; echo "status $?")

script <<'END'
case a in (a|b) echo 1;& c) echo 2;;& *) echo 3;; esac
case in in in) echo in;; esac
case esac in (esac) echo e
esac
case a in esac
false
case a in a) ;; esac; echo $?
false
case a in a) echo $?;; esac
case a in a) false;;& b) ;; esac; echo $?
case a in a) false;& b) ;; esac; echo $?
case "" in $u) echo n
esac
case a
in a) echo x
esac
END

script <<'END'
f() echo a
echo n
END

(
	fresh
	{ echo a }
	}
	{ (echo b) }
	if (true) then echo c; fi
	while ((0)) do :; done
	if [[ a ]] then echo d; fi
	{ { echo e; } }
	echo { } if; {echo; x=1 if; >f if; echo a#b #c
)

script <<'END'
if; then :; fi
END

script <<'END'
while :; do done
END

script <<'END'
{ }
END

script <<'END'
echo a;; echo b
END

script <<'END'
echo a | | b
END

script <<'END'
echo a &&
END

script <<'END'
echo "a
b
END

script <<'END'
echo $(a
b
END

script <<'END'
echo ${a
b
END

script <<'END'
echo `a
b
END

script <<'END'
echo $((1
+2
END

script <<'END'
echo a
echo $(if)
echo b
END

script <<'END'
echo a
echo `if` c
echo $?
echo `echo "`
x=`fi`; echo $?
END

script <<'END'
echo a >
echo b
END

script <<'END'
case a in a) echo; b) ;; esac
END

script <<'END'
for i in a b; echo; done
END

script <<'END'
a | ! b
END

script <<'END'
f() { :; } g
END

script <<'END'
( )
END

script <<'END'
echo ( a )
END

script <<'END'
eval '[[ a b ]]'; echo $?
eval 'if'; echo $?
eval 'echo a
)'; echo $?; eval '"'; echo $?; eval 'a=(;)'; echo $?; echo 'echo a; fi' > f; . ./f; echo $?
END

script <<'END'
]]
echo n
END

script <<'END'
in
echo n
END

script <<'END'
ec\
ho a\
b "c\
d" 'e\
f' $\
HOME ${HO\
ME} $(\
(1+1)) &\
& echo x
i\
f true
then echo y
fi
a\
=1
echo $a 2\
>f
END

script <<'END'
echo a\
END

(
	i=0
	while ((i++<3)); do for j in 1 2; do continue 2; done; done
	echo $i
	while break; do :; done
	until false; do false; break; done; echo $?
	for i in 1 2; do (break; echo s); echo $i; done
	f() { break; }
	for i in 1 2; do f; echo $i; done
	for i in 1 2; do eval break; done
	echo $i
	for i in 1 2; do echo | break; x=$(continue; echo n); echo $i$x; done
	for i in 1 2; do break 0; done; echo $? $i
	for i in 1; do break 5; done
)

(
	fresh
	f() { echo "$x"; x=in; }
	x=0
	x=1 f
	echo $x
	x=2 eval 'x=3'
	echo $x
	x=4 :
	echo $x
	x=5 echo $x
	x=6 y=$x printenv y
	x=7 export x
	echo $x
	z=1 readonly z
	echo $z
	w=1 declare w
	echo $w
	g() { unset v; echo ${v-u}; }
	v=0
	v=1 g
	echo $v
	h() { local v; echo ${v-u}; }
	v=2 h
	x=8 $u
	echo $x
	x=9 >f
	echo $x
	PATH=/no ls
	x+=1 printenv x
)

(
	f() { local a=("$@") n=${#a[@]} x=1; echo $n $x; local -r b=(1 2) c=${b[1]}; echo $c; }
	f a b c
)

(
	f() { echo ${FUNCNAME[@]} ${BASH_LINENO[@]} ${#BASH_SOURCE[@]} $FUNCNAME ${!FUNCNAME[@]}; }
	g() { f; }
	g
	echo "[$FUNCNAME]"
	LINENO=50
	echo $LINENO
	unset LINENO
	echo $LINENO
)

(
	a=1 b[0]=2 c=(1) printenv a b c
	FOO+=x printenv FOO
	x=1 export y=$x
	echo "[$y]"
	foo-bar=1
	1a=2
	=a
	a.b=c; echo $?
	"a"=1
	a\=1
	v=x=1
	$v
	export $v
	echo $x
)

(
	x=g
	f() { local x=l; g; echo $x; }
	g() { unset x; echo ${x-u}; x=n; }
	f
	echo $x
	h() { local x=1; unset x; echo ${x-u}; x=2; }
	h
	echo $x
	k() { x=t eval 'unset x; echo ${x-u}'; x=t eval 'local x; echo ${x-u}'; x=t eval 'local y=1'; echo $y; }
	k
)

script <<'END'
echo $(echo a; #)
)
echo $(echo \)) $(echo '(') "$(echo "$(echo "a b")")" $(if :; then echo x; fi) $(f() { echo f; }; f) $(echo a &
wait) $(
) $( # c
) $(case x in (x) echo y; esac) $(echo $(( (1) ))) $(echo ${u:-)}) `echo a #c`
END

script <<'END'
echo `echo \\\"` "`echo \\\"`" `echo '\\'` "`echo '\"'`" `echo \z \\z \\\z \\\\z` `echo "a\
b"` `echo '\`'`
END

(
	fresh
	f() { return 300; }
	f; echo $?
	f() { return -1; }
	f; echo $?
	(exit 256); echo $?
	f() { false; return; }
	f; echo $?
	f() { return x; echo n; }
	f; echo $?
	f() { f() { echo 2; }; echo 1; }
	f
	f
	f() { unset -f f; echo 3; }
	f
	f
	function g { :; } >/dev/null
	(f() { :; }) 
	f() { :; } | cat
	f
)

(
	shopt -s lastpipe
	echo a | read x
	echo $x
	echo b | { read y; exit 3; }; echo n
)

script <<'END'
echo a
# c \
echo b;\
echo c
echo \#a #b
echo a=#b $#a ${#}#
if true; then

echo x

fi
case a in
# c
a) # c
echo y # c
;; # c
esac
f()

{ echo z; }
f
true &&

echo w
END

(
	fresh
	x='a b'
	export y=$x
	readonly z=$x
	f() { local w=$x v=* u=~; p "$w" "$v" "$u"; }
	f
	p "$y" "$z"
	e=export
	$e q=$x
	p "$q"
	alias k=$x
	alias k
	declare "m"=$x n\=$x
	p "$m" "$n"
	command -p export r=$x
	p "$r"
	a=1 export s=$x
	p "$s"
	>f export t=$x
	p "$t"
)

(
	declare -x e=1
	declare -n r=e
	r=2 printenv e r
	f() { declare -n o=$1; o=(1 2); o[3]=x; }
	f arr
	declare -p arr
	declare -n p1=p2 p2=p3
	p1=v
	echo $p3 ${!p1}
	unset p1
	echo ${p3-u}
	((p1=4))
	echo $p3
	: ${p1:=z}
	for p1 in e; do echo $p1; done
	declare -n one=1; echo $?
)

script <<'END'
echo $"a"'b'$'c'"d"\e
echo "$"a "a$" $'' ""''
echo $'\'' $'\"' $'\1011' $'\x411' $'\u00411' $'\8' $'\E' $'\c@x' $'\ca' $'\c\\' $'a\
b' | od -c
END

(
	fresh
	i=0
	while [ $i -lt 2 ]; do i=$((i+1)); done >f
	until :; do :; done; echo $?
	if false; then :; elif false; then :; fi; echo $?
	false
	for i in; do :; done; echo $?
	false
	case a in b) ;; esac; echo $?
	false
	f() { :; }; echo $?
	false
	{ :; } & echo $?
	false
	x=1; echo $?
	false
	>f; echo $?
	false
	eval; echo $?
	false
	eval '#'; echo $?
	false
	for i in 1; do echo $?; done
)

(
	fresh
	echo 1
	( echo 2; exit 3 ) || echo $?
	{ echo 4; exit 5; } | cat
	echo $(exit 6)$?
	x=$(exit 7) || echo $?
	local a; echo $?
	export z=$(exit 8); echo $?
	$(echo echo) a
	`exit 9`; echo $?
	$(exit 1) $(exit 2); echo $?
	a=$(exit 3) >$(echo f; exit 4); echo $?
	a=($(exit 5)); echo $?
	a[$(exit 6)0]=1; echo $?
)

(
	fresh
	x=1
	f() { local x=$x; echo $x; local y=2 z=$y; echo "[$z]"; local -i n=1+1; g; }
	g() { echo $n; n=2*3; echo $n; local n; n=1+1; echo $n; }
	f
)

(
	fresh
	f() { for i in 1; do return 3; done >f; }
	f; echo $?
	f() { eval 'return 4'; echo n; }
	f; echo $?
	f() { echo $(return 5; echo n)$?; }
	f
	f() { return 1 && echo n; }
	f
	f() { if return 6; then :; fi; }
	f; echo $?
	f() { { return 7; } | :; echo ${PIPESTATUS[0]}; }
	f
	f() { return 2>/no/f; echo y; }
	f
)

script <<'END'
trap 'echo E $? $LINENO' EXIT
: ${u?}
END

(
	fresh
	f() { echo $1; [ $1 -lt 3 ] && f $(($1+1)); echo $1; }
	f 1
	echo() { builtin echo "<$*>"; }
	echo a
	command echo b
	unset -f echo
	test() { return 7; }
	test a = a; echo $?
	local() { echo "L $*"; }
	k() { local a=1 b; }
	k
	return() { echo R; }
	k() { return; echo on; }
	k
)

(
	echo $(exit 1) ; echo $?
	x=$(echo a; exit 2) eval 'echo $?'
	false; echo $? $(echo $?) $?
	false
	(echo $?)
	false
	{ echo $?; } | cat
	false
	f() { echo $?; }
	false
	f
	false
	eval 'echo $?'
	false
	x=$?$(true)$?
	echo $x
	false
	case $? in 1) echo y; esac
	(exit 3)
	for i in $?; do echo $i $?; done
	true | false; echo $? $?
)

(
	fresh
	echo a;echo b&wait;echo c|cat;(echo d);{ echo e;};echo f>g;cat<g;if(:)then(echo h)fi;for i in 1;do(echo i)done;case a in(a)(echo j)esac;f(){(echo k)};f;[[(a)&&(b)]]&&echo l;((1))&&echo m;!(false)&&echo n;while(false)do :;done
)

(
	case a in a) echo esac;; esac
	case esac in a|esac) echo 1;; esac
	case if in if) echo 2; esac
	case a in (a) case b in b) echo 3; esac esac
	echo $(case a in a) case b in b) echo 4;; esac;; esac)
	case a in a) echo 5 ;& esac
	case a in a) ;;& esac
	case a in a)esac
	for esac in 1
	do echo $esac
	done
	case { in {) echo 6;; }) ;; esac; case a in ]]) ;; !) ;; time) ;; esac
)

(
	fresh
	{ ((z[$u]=4)); echo $? $((z[$u]+1)) $((z[@])); } 2>/dev/null
	echo ${z-unset}
)

script <<'END'
set -k
f() { echo "$a|$*"; }
f x a=1 y
printenv b b=2
echo c=3 "d=4" e\=5
echo $c
$u k=1
echo $k
END

(
	fresh
	v='1 2'
	declare -A h=($v x '*' y)
	echo "${h[1 2]}" ${#h[@]}
	h=({a,b} c)
	declare -p h
)

(
	cat <<< ${x=1}
	echo "[$x]"
	i=0
	cat <<< $((i++))
	: <<< $((i++))
	echo $i
	cat <<< ${u?no}; echo $?
	(:) < $((1/0)); echo $?
)
