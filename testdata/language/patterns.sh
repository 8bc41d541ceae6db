# Patterns and pathname expansion.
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
shopt -s extglob
x=abc
p ${x//*(z)/-} ${x//?(b)/-} ${x/*(z)/-} ${x/%*(z)/-} ${x//!(b)/-} ${x//+(a|c)/-} ${x##*(a|b)} ${x%%!(a)} ${x//@(|a)/-}
END

script <<'END'
shopt -s nullglob
p a*b [ ] [a x[ '*' a[]
x=a*
p "$x"
shopt -s failglob
echo z*; echo same
echo $?
for i in z*; do :; done; echo same
a=(z*)
echo $?
echo > z*
echo $?
END

script <<'END'
shopt -s extglob
touch a ab abc .a
p !(a) @(a|ab) +(a|b) ?(.)a *(.a) !(*b*) a!(b) @(a|"ab") @("a|ab") .!(x) @()
x='@(a|ab)'
p $x
shopt -u extglob
p $x
END

script <<'END'
shopt -s extglob
echo `echo @(a)`
END

(
	fresh
	IFS=\\
	x='a\b'
	p $x
	IFS='*'
	touch f
	x='a*b'
	p $x *
	IFS=é
	x=aébéc
	p $x
	set -- a b
	p "$*"
	IFS=$'\n'
	x=$'\na\n\nb c\n'
	p $x
	unset IFS
	p "$*" $x
	IFS=x
	p axb ${u:-axb} ${u:-"axb"} $(echo axb) ~x
)

script <<'END'
shopt -s extglob
[[ !(a) ]]; echo $?
f() { case $1 in @(a|b)) echo y;; !(c)) echo z;; esac; }
f a
f d
x=@(a|b)
echo "$x"
mkdir d
touch d/a
echo @(d)/@(a) @(d/a) ${u:-@(d)} "${u:-@(d)}" @($(echo d)|e) @(a|{b,d})
!(false); echo $?
END

(
	fresh
	a='\'
	touch '\x' x
	p $a* ${a}x "$a"* $a$a*
	b='\*'
	p $b
	touch '*'
	p $b
	c='[\]'
	p $c
	d='./\x'
	p $d
	mkdir t
	touch t/f
	e='\t/*'
	p $e
	e='t\/*'
	p $e
	e='t/\f'
	p $e
	e='*/\f'
	p $e
)
