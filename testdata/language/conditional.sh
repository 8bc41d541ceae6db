# The [[ ]] command.
exec 2>&1
export HOME=/home/h
# fresh moves a case into an empty folder.
fresh() { cd "$(mktemp -d "$PWD/XXXXXX")" || exit; }
# script runs its input in a shell of its own, for what a subshell would read or end differently.
script() (fresh; cat >.script; "$BASH" .script </dev/null; echo "status $?")

(
	[[ 1+1 -eq 2 ]]; echo $?
	[[ a -eq 0 && '' -eq 0 ]]; echo $?
	[[ 1+ -eq 1 ]]; echo $?
	[[ 08 -lt 9 ]]; echo $?
	[[ ! 1/0 -eq 1 ]]; echo $?
	a=(5)
	[[ a[0] -eq 5 ]]; echo $?
	declare -A h=([']']=1)
	k=']'
	[[ h[$k] -eq 1 ]]; echo $?
	[[ -v h[$k] ]]; echo $?
)

script <<'END'
[[ a b ]]
echo $?
END

script <<'END'
[[ ]]
echo $?
END

script <<'END'
[[ a == ]]
echo $?
END

script <<'END'
[[ -f ]]
echo $?
END

script <<'END'
[[ ( a ]]
echo $?
END

script <<'END'
[[ a && ]]
echo $?
END

script <<'END'
[[ a == b c ]]
echo $?
END

script <<'END'
[[ a -a b ]]
echo $?
END

script <<'END'
[[ ! ]]
echo $?
END

(
	[[ a < b && ! b < a || x ]]; echo $?
	[[ ! ! a ]]; echo $?
	[[ -n ]] ]]; echo $?
)

script <<'END'
[[ = ]]; echo $?
[[ == == == ]]; echo $?
[[ '!' ]]
[[ a
&& b ]]; echo $?
END

(
	fresh
	t() { echo $? "${BASH_REMATCH[@]}"; }
	[[ ab =~ (a)(x)?(b) ]]; t
	[[ 'a b' =~ (a b) ]]; t
	[[ a.b =~ a"."b ]]; t
	[[ a =~ a|b ]]; t
	[[ a =~ [[:alpha:]] ]]; t
	[[ . =~ ["."] ]]; t
	[[ '\' =~ ["."] ]]; t
	[[ a =~ * ]]; t
	[[ a =~ '' ]]; t
	r='\<a\w'
	[[ ab =~ $r ]]; t
	[[ aa =~ (a)\1 ]]; t
	r='(a)\1'
	[[ aa =~ $r ]]; t
	[[ a{ =~ a{ ]]; t; [[ ']' =~ [\]] ]]; t; [[ - =~ [a"-"z] ]]; t; [[ a =~ ^(a|b)$ && b =~ c ]]; t; [[ ! a =~ [ ]]; t; [[ a =~ [ || a ]]; t; [[ $'a\nb' =~ a.b ]]; t; [[ a =~ ["^"a] ]]; t; [[ 'a;' =~ (a;) ]]; t; [[ a =~ ~ ]]; t
)

(
	shopt -s nocasematch
	[[ A == a && B =~ b ]]; echo $?
	case A in [a-c]) echo y; esac
	x=ABC
	echo ${x/b/z} ${x#a}
	[[ A == [[:lower:]] ]]; echo $?
)

(
	fresh
	[[ foo == !(bar) && '' == *(a) && ab == +(?) && 'a|b' == @(a\|b) && '(' == @(\() ]]; echo $?
	x='@(a|b)'
	[[ a == $x ]]; echo $?
	case a in $x) echo y;; *) echo n; esac
	[[ a == --@(a|b) ]]
	[[ !(a) ]]; echo $?
	[[ 'a b' == @(a b) ]]; echo $?
	[[ @(a) == a ]]
)

script <<'END'
[[ -z ]]
echo $?
END

script <<'END'
[[ '(' ]] && echo a
[[ -f == -f ]]; echo $?
END

(
	[[ ! -z a && ( b || c ) ]] && echo y
	op='=='
	[[ a $op a ]]
)

(
	[[ 'a b' =~ ^a\ b$ ]]; echo $?
	[[ a =~ ^(a|"b c")$ ]]; echo $?
	[[ '[' =~ \[ && '$' =~ \$ && '{' =~ "{" && + =~ [+] ]]; echo $?
	[[ ab =~ a{1}b ]]; echo $?
	[[ 'a  b' =~ (a  b) ]]; echo $?
	[[ a =~ a) ]]
)

(
	fresh
	[[ a =~ $'a' && 1 =~ \d ]]; echo $?
	[[ 'x y' =~ x[\ ]y ]]; echo $?
	[[ '\' =~ [\ ] ]]; echo $?
	[[ '<' =~ (<) ]]; echo $?
	[[ a#b =~ a#b ]]; echo $?
	f() { local BASH_REMATCH; [[ z =~ z ]]; }
	f
	echo $BASH_REMATCH
	r='(?:a)'
	[[ a =~ $r ]]; echo $?
	r='a**'
	[[ a =~ $r ]]; echo $?
	r='()'
	[[ a =~ $r ]]; echo $?
)

(
	t() { [[ a =~ "." ]]; echo $?; }; t
	shopt -s compat31; t
	shopt -u compat31
	t
)
