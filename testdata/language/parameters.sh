# Parameter expansion, quoting and substitution.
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
	fresh
	a=()
	e=
	p 1 "$e${a[@]}" 2 "${a[@]}$e" 3 "${a[@]:-}" 4 "${a[@]+x}" 5 "${a[*]+x}" 6 "${a[@]/a/b}" 7 "${!a[@]}" 8 "${a[@]@Q}" 9
)

(
	x='a '
	y=' b'
	p $x""$y $x''"" ${x}"$e"${y} ${u:-"" ""} ${u:-a "" b} ${x:+ ""} ${x:+"$e" }
)

(
	p "${u:-'a'}" "${u:-"a"}" "${u:-\a}" "${u:-\"}" "${u:-\'}" "${u:-\}}" ${u:-\}} "${u:-"\}"}" "${u:-'}'}" "${u:-"\a"}" "${u:-a\ b}" "${u:-$'a\tb'}"
)

(
	x=a\'b
	p "${x/\'/y}" "${x//"'"/y}" "${x/a/\'}" "${x/a/'q'}" "${x#'a'}" "${x/a/"\q"}" "${x/a/\q}" ${x/a/\\} "${x/$'\''/$'\n'}" "${x/a/~}" ${x/a/~}
)

(
	x=abc
	p "${x/b/&&}" "${x/b/\&}" "${x/b/"&"}" "${x/b/\\&}"
	r='\&'
	p "${x/b/$r}" "${x/b/"$r"}"
	r='\\'
	p "${x/b/$r}"
	r='a\b'
	p ${x/b/$r}
	p ${x/#/&-} ${x/%/-&} ${x//?/& }
)

(
	fresh
	x=
	p "${x/#/a}" "${x/%/a}" "${x//*/a}" "${x/*/a}" "${u/#/a}" "${u/*/a}" "${x//?/a}" "${x/""/a}"
)

(
	x=abc
	p ${x///} ${x////} ${x/} ${x//} ${x/#} ${x/%} ${x//#a/z} ${x//%c/z}
	y=a/b/c
	p ${y////-} ${y//\//-} ${y///} ${y/\/} ${y//[/]/-}
)

script <<'END'
x=hello
p ${x: -1} ${x:(-2):1} ${x:1:-1} "${x: -9}" "${x:9}" ${x::2} "${x::}" ${x:1?2:3} ${x:1?2:3:1} ${x: } "${x:5:-0}"
echo ${x:3:-3}; echo same
echo ${x:1:2:3}
echo ${x:a b}
echo ${x:}
echo ${x:3:1-4}
echo ${x:1/0}
END

script <<'END'
echo ${#x:-a}
echo ${#a[0]/x}
echo ${}
echo ${ x}
echo ${x y}
echo ${1a}
echo ${!}x ${!*} ${!@}
echo "a${%}b"
echo ${x[}
echo ${a[]}
echo ${@[0]}
echo ${$x}
echo ${${x}}
echo ${x;}
echo ${#!x}
echo a${x!}b"c"
END

script <<'END'
x=1
echo ${x@}
echo $?
echo ${u@Z} ok
echo ${x@Z}
echo $?
echo ${x@QQ}
echo end
END

(
	fresh
	x='a b'
	a=(1 "it's")
	declare -A h=([k]=v ['a b']=c)
	declare -ir n=3
	p "${x@A}" "${a@A}" "${a[@]@A}" "${h[@]@A}" "${n@A}" "${a[@]@a}" "${h@a}" "${h[@]@K}" "${a[@]@k}" "${x@K}" "${a[*]@Q}" "${a[1]@A}" "${h@A}" "${h[*]@k}"
	set -- a
	p "${1@A}" "${@@A}" "${*@A}" "${@@a}" "${@@K}"
)

script <<'END'
x=a
a=(1 2)
r='a[@]'
p "${!r}" "${!r:1}" "${!r/1/z}" "${!r@Q}" ${!r:-d}
r='a[1]'
p ${!r}
r=@
set -- p q
p "${!r}"
r='*'
p "${!r}"
r=2
p ${!r}
r='#'
p ${!r}
r=
p ${!r}
r='a b'
p ${!r}
unset r
p ${!r}
p ${!r-d}
p ${!9} ${!9-d}
r=z
p ${!r=5} $z
a=(x)
p ${!a[0]} ${!a[@]-d} ${!a[3]}
END

(
	x=éa
	p ${x^} ${x^^} ${x^^[a]} ${x~} ${x~~} ${x@U} ${x@u} ${#x} ${x:1}
	LC_ALL=C
	p ${#x} ${x^^} ${x:2}
	p ${x^^""} ${x^^$u}
)

script <<'END'
echo ${u?}
echo no
END

(
	(echo ${u:?a  b $HOME "c  d" ~})
	(: ${1?})
	(: ${a[1]?})
	(: ${@:?})
	(: ${a[@]?x})
	(r=u; : ${!r?})
	(: ${1=x})
	(: ${@=x})
	(: ${a[@]=x})
	declare -A h
	: ${h[@]=x}
	declare -p h
)

(
	a=1 ab=2
	p $a{b,c} ${a}{b,c} {$a,b}b {1..$a} {$,x}a ${u:-{a,b}} "${u:-{a,b}}" {$(echo a,b),c} {a,$(echo })}
	x={a,b}
	p $x
	declare y={a,b}
	p $y
	p {Z..a}
	i=0
	p {a,b}$((i++))
)

(
	a=([1]={a,b} x{1,2} [k]=-{a..b}-)
	declare -p a
	declare -A h=([k]={a,b})
	declare -p h
)

(
	p $'\a\e\x41\101\u00e9\U0001F600\cA\c?\q\x\u\'\"\?' $'a\0b'c $'\x4g' $'\777' $'\c' | od -c
	p $"a $HOME" "$'a'" "$" $ a$ "a$" $% "$ "
)

script <<'END'
LC_ALL=C
p $'\u00e9' $'\U0001F600' $'\u41'
printf '\u00e9\n'
END

script <<'END'
p `echo \`echo a\`` "`echo \"a b\"`" `echo \"a\"` `echo \\$HOME` `echo '\$'` `echo \\\\` "$(echo ")")" $(case a in a) echo b;; esac) $( (echo a) ) $((echo a); (echo b)) $(echo a # )
) $() `` "$(<nofile)"
END

(
	fresh
	x=$(printf 'a\n\n'; exit 3); echo $? "$x"
	x=$(exit 2) y=$(exit 4); echo $?
	$(exit 5); echo $?
	x=$(exit 3) true; echo $?
	x=$(false) y=$?
	echo $y
	false
	x=$(); echo $?
	false
	x=``; echo $?
	>$(echo f; exit 7); echo $?
	false
	echo $(true) $?
	false
	$u; echo $?
)

(
	fresh
	echo a > f
	p $(<f) "$(< f )" $(<f;) $(<f cat) `<f` $(0<f) $(<f <f) $(<f*)
	x=$(<.); echo $?
)

(
	fresh
	x='a\'
	p $x"*" ${x}b
	x=$'\001\177'
	p "$x" $x ${#x} "${x#?}" ${x/$'\177'/d} "${u:-$x}" | od -c
	[[ $x == $x && $x =~ ^$x$ ]]; echo $?
)

(
	fresh
	x=abc
	p "${x#${x%?}}" "${x#"${x%?}"}" ${x%%"$u"} ${x#*} ${x##*} "${x#$'a'}" "${x%\c}" "${x#"a"*}"
	set -- a b
	y='a bc'
	p "${y#$@}" "${y#"$@"}" "${y#$*}" "${y/$*/z}"
)

(
	x=1
	p ${x[0]} ${x[@]} ${x[1]} ${#x[@]} ${!x[@]} ${x[-1]} "${x[@]:0:1}" ${x[@]:1}
	p ${#u[@]} "${u[@]:0}" ${u[-1]}
)

(
	p "${u:-a"b c"d}" ${u:-a"b c"d} "${u:-`echo "a  b"`}" "${u:-"`echo \"a\"`"}" "${u+}" ${u+} "${u-${v-"a b"}}" ${u-${v-"a b"} c} "${u-{}" "${u-{a}b}" ${u-\{}
)

script <<'END'
echo "${u-\z}" "${u-\$}" "${u-\\}" "${u-\e}" "${u-\
}" "${u-'\
'}" ${u-'\
'} "${u-"'"}" "${u-'"'}" "${u-'$HOME'}"
END

(
	fresh
	f() { echo $#; }
	f "${a[@]}"
	a=()
	f "${a[@]}" ""
	unset a
	f "${a[@]:-}"
	f "${a[*]}"
	f ${a:+""} "${a:+""}" ${a:-""}
	f "$(true)" $(true)
	f ''$a
	f "${!z@}"
	f "${!z*}"
	f "${a[@]:1}" "${a[@]#x}" "${a[@]^}" "${a[@]@a}"
)

(
	fresh
	set -u
	a=()
	echo "${a[@]}" ${#a[@]} ${u-} ${u:+x} ${a[0]-d} "${!a[@]}"
	declare x
	(echo $x)
	declare -A h
	(echo ${h[k]})
	(echo ${#h[k]})
	(echo ${h[@]} ${#h[@]})
	declare -n r
	(echo $r)
	declare -n s=t
	(echo $s)
	(echo ${!s})
	(x+=a; y=$y.a)
	(echo ${a[-1]})
	(echo $((a[0])))
	(echo ${u:-$v})
	(echo ${a[@]:0:1}${@/a/b})
	(echo ${u[@]@Q}${u[*]#a})
	(for i in $u; do :; done)
	(case $u in esac)
	([[ -n $u ]])
	(declare -i i=u)
	(let u+1)
	(echo ${a[u]})
	(echo ${HOME:u})
)

(
	fresh
	v=aXbXc
	echo ${v//X/\/} ${v//X//} ${v/X*/} ${v/#a*X/} ${v/%X*/} ${v//[[:upper:]]/ } ${v/"X"/"'"} ${v//X/$'\t'} "${v//X/"\\"}" ${v//X/\"} ${v/$u/z} ${v//$u} ${v/#$u/z} "${v//X/ }" ${v//\X/*} ${v/[z-a]/q}
	p=#a
	echo ${v/$p/z} ${v//$p/z}
	p=/
	v=a/b
	echo ${v/$p/z} ${v/${p}b}
)

(
	fresh
	echo ${x:+a b}${u- }c "${u:-}" ${#u} 
	recho() { p "$@"; }
	recho ${u:-"a b" c} "${u:-"a b" c}" ${u:="p q"} "${v:="p q"}" ${w:-$(echo "1  2")} "${w:-"$(echo "1  2")"}" "${HOME+"$@"}" ${HOME+"$@"} "${HOME:+$*}" ${HOME+\ } ${HOME+" "$u}
)

script <<'END'
echo ${!#} | wc -l
set -- a b
echo ${!#} ${#@} ${#*} ${##} ${#?} ${#$} >/dev/null
echo ${!1} ${!2-u} ${*:-} ${@:+x} ${#:1} ${?:0:1} ${-:0:0} ${$:+p} ${!:-n} ${!+s} ${0:+z} ${#0} >/dev/null
echo ${#=} 
echo ${#+} ${#-} ${#?} ${#%}
echo ${##1} ${#=1} ${#?x} ${###} ${####} ${#:+y}
END

script <<'END'
echo "${u-a
b}" ${u-a
b} "${u-#}" ${u-#} ${u-;} ${u-&|<>} ${u-(} ${u-)} ${u-\'} "${u-`echo }`}" ${u-$(echo })} ${u-"}"} ${u-{}} ${u-{a}} "${u-$}" ${u-$} "${u-\
}"
END

(
	x='a  b'
	echo ${x/ /_} "${x// /\ }" "${x/a/"b  c"}" ${x/a/"b  c"} "${x/a/'b'}" "${x/'a'/\'}" "${x%"${x#?}"}" "${x//[[:space:]]/}" "${x/a/$'\x41'}" "${x/a/\$}" "${x/a/\\\\}" "${x/a/\/}" "${x//a/\}}" "${x/a/{}"
	shopt -u patsub_replacement
	echo ${x/a/&} ${x/a/\&} "${x/a/\&}"
	r='\\'
	echo ${x/a/$r}
)

(
	fresh
	x=abc
	echo ${x:1:1}${x:1:-1} ${x: -2:-1} ${x:0:0}. ${x:3}. ${x:4:-1}. ${x:9223372036854775807:1}. ${x:1:9223372036854775807} ${x: -9223372036854775808}.
	o=1
	echo ${x:o} ${x:o++:o} $o ${x:o>1?0:1} ${x:$o$u} ${x:+1} ${x:(+1)}
	echo ${u:1/0} ${x:5:1/0}
)

(
	x=hello
	(echo ${x:1:2:3})
	(echo ${x:3:1-4})
	(echo a${x!}b)
	(echo $((1 + 08 + 2)))
	echo ${u@Z} unset
	echo ${x^^$u}
)
