# set -x and set -v.
exec 2>&1
export HOME=/home/h
# fresh moves a case into an empty folder.
fresh() { cd "$(mktemp -d "$PWD/XXXXXX")" || exit; }
# script runs its input in a shell of its own, for what a subshell would read or end differently.
script() (fresh; cat >.script; "$BASH" .script </dev/null; echo "status $?")

script <<'END'
set -v
echo a # c

if :
then echo `echo b` $(echo c)
fi
cat <<E
x
E
eval 'echo d'
# e
set +v
echo f
END

(
	fresh
	set -x
	a=(1 2)
	a+=(3)
	declare -A h=([k]='a b')
	h[k]+=c
	x=$'a\tb' y= 
	echo "${a[@]}" > /dev/null
	: "a=b" '!' '{' ']' '%' ',' '^' $'\xff' "\\" 
	(( x = 1 , y ))
	let x++
	[[ -z $y ]]
	[[ a != b* ]]
	f() { :; }
	f 1
	select s in a; do break; done <<< 1
	! :
	. /dev/null
	z=$(:) 
	for q; do :; done
)
# Not as a process substitution: set -x shows one more level there.
