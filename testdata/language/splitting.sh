# Word splitting, "$@" and "$*".
exec 2>&1
export HOME=/home/h
# p shows its arguments.
p() { printf "<%s>" "$@"; echo; }
# fresh moves a case into an empty folder.
fresh() { cd "$(mktemp -d "$PWD/XXXXXX")" || exit; }

(
	fresh
	set --
	p "$@""" ""$@ "$@"$x "$x$@" "$@$x" "${x}${@}" "$*$@" "$@$@" x"$@"
)

(
	set --
	e=
	p 1 "$e$@" 2 "$@$e" 3 "${u-$@}" 4 "${u-"$@"}" 5 ${u-"$@"} 6 "${e:-$@}" 7 "${u+$@}" 8 "$(:)$@"
)

(
	fresh
	set -- '' ''
	p $@ 1 x$@y 2 $* 3 "$*" 4 ${@:-d} 5 "${@:-d}" 6 ${*:+s} ""$@ $@""
)

(
	fresh
	set -- a '' 'b c'
	IFS=
	p $@ $* x$*y ${*} ${*:1} ${@:1} ${*/a/b} ${u-$*} ${u-$@} "${u-$*}"
	a=$*
	b=$@
	c=${*:1}
	d=${@:1}
	p "$a" "$b" "$c" "$d"
)

(
	fresh
	set -- 'a b' c
	IFS=:
	p ${a=$*} "$a" ${b=$@} "$b" "${c=$*}" "$c" "${d=$@}" "$d" ${e="$@"} "$e"
)

(
	fresh
	set -- ' a b ' c
	IFS=
	p ${a=$*} "$a" ${b=$@} "$b" "${c=$*}" "$c" "${d=$@}" "$d"
)

(
	fresh
	set -- ' a b ' c
	p ${a=$*} "$a" ${b="$@"} "$b" ${c=a\ b} ${d="a b"} ${e=''} ${f:=""}x
)

(
	fresh
	set -- a: :b
	IFS=:
	p $@
	p $*
	IFS=': '
	p $@
	IFS=' :'
	p $@ 
	p $*
)

(
	IFS=': '
	for x in ' :a' 'a: ' 'a : : b' ' : ' ':' '::' 'a ::' ' a '; do p $x; p ""$x; p $x""; p $x$x; done
)

(
	set -- a b
	p ${#} ${##} ${###} ${#-} ${#?} ${#:-x} ${#-x} ${##2} ${#%2} ${#/2/x} ${#+y} ${#:0:1} ${!#} ${!#:-z} ${?-x} ${-+y}
)

(
	fresh
	p $[1+2] $[ a[1] + 1 ] "$[2*3]" $(( )) $(( "1" + 2 )) $((1,2)) $(($(echo 1)+`echo 2`))
	IFS=1
	p $((212)) "$((212))" ${#IFS}x $?
)

(
	fresh
	set -- a b
	p "${@/#/-}" "${@/%/-}" "${*/#/-}" "x${@}y" "${@:+q}" "${@+"$@"}" ${1+"$@"} "${1+$@}" "${1+ $@ }" ${1+x"$@"y} "${u:-"$@" c}" "${@^}" "${#@}"
)

(
	fresh
	a=('' '')
	p "${a[@]:-d}" "${a[*]:-d}" ${a[@]:+s}
	a=('')
	p "${a[@]:-d}" "${a[@]-d}" "${a[@]:+s}" 1 "${a[*]:+s}"
	IFS=
	a=('' '')
	p "${a[*]:-d}" ${a[*]:-d} "${a[@]:-d}"
)

(
	fresh
	set -- "" ""
	IFS=x
	p $* =$*= =$@= "=$*="
	IFS=
	p $* =$*= =$@= "=$*="
	IFS=' '
	p =$*= =$@=
	set -- "" "" ""
	IFS='x '
	p $@ =$@=
	IFS=' x'
	p $@ =$@=
)

(
	fresh
	set -- 'a b' ''
	for IFS in '' x ' '; do p ${@:-m} ${*:+p} "${*:-m}"; done
	set -- ''
	p "${@:-m}" "${@-m}" "${@:+p}" "${@+p}" ${*:-m}
	set --
	p "${@-m}" "${*-m}" 1 "${@:+p}" 2 "${*+p}" 3 "${@:0:0}" "${@:1}"
)

(
	fresh
	set -- 1 2
	p "${u:-a$@b}" ${u:-a"$@"b} "${u:-$*}" ${u:-"$*"} "${u:-${@}}" "${u:-${@:1}}" "${u:-"${@/1/x}"}" "${1:+"$@" "$@"}"
	IFS=
	p ${u:-$@} ${u:-$*} "${u:-$*}" ${u:-a$*b}
)

(
	fresh
	set --
	p "${u:-"$@"}" x "${HOME:+"$@"}" y "${HOME:+$@}" z "${HOME+${a[@]}}" w "${a[@]+"${a[@]}"}" v ${a[@]+"${a[@]}"} "${@:-}" "${@-}" u "$@"'' "$@""$@" "${@}${u}"'' t "${*}${@}" s "${u:+x}$@" r "${!u@}$u"
)

(
	x='a:b:'
	IFS=:
	set -- $x
	echo $#
	set -- $x""
	echo $#
	set -- :$x
	echo $#
	set -- $x:
	echo $#
	x=:
	set -- $x$x
	echo $#
	set -- a${x}b
	echo $#
	set -- ""$x
	echo $#
	set -- ${u:-:}
	echo $#
	 set -- ${u:-"":""}
	echo $#
	for i in $(echo a::b); do echo "[$i]"; done
)

(
	a=1
	a=2 b=$a eval 'echo $b'
	a=3 . /dev/stdin <<< 'echo $a; a=4'
	echo $a
	f() { export a; a=9; }
	a=5 f
	echo $a
	printenv a
	g() { declare -g z=1; }
	z=0 g
	echo "[$z]"
	h() { local a; a=7; printenv a; }
	a=6 h
	i() { readonly q; }
	q=1 i
	echo "[$q]"
	IFS=: read m n <<< 1:2
	echo "$m[$IFS]"
	a=8 command eval 'echo $a'
	a=1 exec
	echo $a
)

(
	x=$(echo -e 'a\0b')
	echo $x
	echo $'a\0b' "$(printf '\1\177')" | od -c
	a=$'\1'
	b=("$a" $a$a)
	echo ${#b[1]} "${b[@]/$a/x}"
	case $a in $a) echo y; esac
	case $'\177' in "") echo n;; ?) echo y; esac
	IFS=$a
	c="p${a}q"
	p $c
)

(
	set --
	e=
	p 1 "$e$@" 2 "$@$e" 3 "$e""$@"
	a=()
	p 1 "$e${a[@]}" 2 "${a[@]}$(:)" 3
)
