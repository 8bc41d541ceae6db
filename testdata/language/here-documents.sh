# Here-documents and here-strings.
exec 2>&1
export HOME=/home/h
# fresh moves a case into an empty folder.
fresh() { cd "$(mktemp -d "$PWD/XXXXXX")" || exit; }
# script runs its input in a shell of its own, for what a subshell would read or end differently.
script() (fresh; cat >.script; "$BASH" .script </dev/null; echo "status $?")

script <<'END'
cat <<E
${u:-'a'} ${u:-"a"} ${u:-\"} \" \' \a \$ \\ $'a' "${u:-$'a'}" ${HOME#'/'} ${HOME/h/'x'} `echo \"a\"` ${u:-a\
b}
E
END

(
	fresh
	echo $((9223372036854775807+1)) $((-9223372036854775808/-1)) $((-9223372036854775808%-1)) $((1<<64)) $((1<<-1)) $((99999999999999999999)) $((-2**2)) $((2**3**2)) $((-7/2)) $((-7%2)) $((64#@_)) $((36#Z)) $((0**0)) $((~0)) $((!5)) $((1---1)) $((1+++1))
)

script <<'END'
f() { echo a; } > f; f; cat f; g() { cat; } <<E
$1
E
g x; g y; h() { :; } > /no/f; h; echo $?
END

script <<'END'
select x in a b c; do echo "$x,$REPLY"; done <<E
1

9
 2
a\b
E
echo $?; set -- q; PS3='> '; select y; do echo $y; break; done <<< 1; select z in; do :; done; echo $?; COLUMNS=30; select x in {a..m}xx; do :; done </dev/null; select 1 in a; do :; done
END

script <<'END'
cat <<A <<B; cat <<-'C'
a
A
b
B
		$c\
	C
cat <<"a b"
x
a b
cat <<E\F
$x
EF
cat <<$x
$HOME
$x
cat <<''
q

cat <<E
a\
E
E
cat <<-E
	a\
	b
	E
cat <<E |
z
E
cat
cat <<E
E\

echo after
END

script <<'END'
cat <<E
a
END

script <<'END'
x=$(cat <<E
a)
E
); echo "$x"; y=$(cat <<E
b
E); echo "$y"; z=`cat <<E
c
E`; echo "$z"; cat <<E; echo "a
b"
c
E
cat <<E $(echo
)
d
E
END

(
	fresh
	x='a  b'
	cat <<<$x
	cat <<<*
	cat <<<{a,b}
	cat 3<<<a <&3
	set -- a b
	cat <<<"$@"
	cat <<<''
	read a <<<"$(echo 1)"
	echo $a
)

script <<'END'
cat <<E1 && cat <<E2
a
E1
b
E2
if cat <<E; then
c
E
echo d; fi; for i in 1; do cat; done <<E
e
E
<<E cat
f
E
cat <<'a'"b"
$x
ab
cat <<E 3<<F <&3
1
E
2
F
cat <<${a}
x
${a}
cat <<-" E"
 E
cat <<E \
; echo z
y
E
f() { cat <<E; }
in
E
f
END

script <<'END'
x=$(cat <<E
'
E
); echo "$x"; x=$(cat <<\E
`\
E
); echo "$x"; echo "$(cat <<E
"a" \" $(echo ")")
E
)"; echo $(cat <<E)
z
E
echo y
END

script <<'END'
cat <<E
a\
b \\
c $(echo d\
e) ${u-\}} ${u-'}'} $((1+\
1)) $ $"a" \`
E
cat <<\E
a\
E
cat <<E\
F
$HOME
EF
cat <<E
 E
E 
E
cat <<"a\"b"
x
a"b
cat <<`a`
y
`a`
cat <<E#x
1
E#x
END

script <<'END'
{ echo a; echo b >&2; } 2>&1 >/dev/null | cat; (echo a) 2>&1 1>&-; exec 3>&1; x=$(echo c >&3); exec 3>&-; echo d >/dev/stdout; echo e >>/dev/stderr; cat /dev/fd/4 4<<<f; cat </dev/stdin <<<g; exec 4<<E
h
E
cat <&4; exec 0<&-; read x; echo $?
END

script <<'END'
set -u; f() { cat <<E
$1
E
}; f a; f; echo $?; for i in 1 2; do cat <<< "$i$BASH_SUBSHELL $(echo $BASH_SUBSHELL) ${FUNCNAME-}"; done; x=1 cat <<< "$((i+1))$LINENO"; a=(1 2); cat <<< ${a[1]} | cat; cat <<< "${a[0]}$?$_"
END
