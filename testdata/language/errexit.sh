# Which failures set -e acts on.
exec 2>&1
export HOME=/home/h
# fresh moves a case into an empty folder.
fresh() { cd "$(mktemp -d "$PWD/XXXXXX")" || exit; }
# script runs its input in a shell of its own, for what a subshell would read or end differently.
script() (fresh; cat >.script; "$BASH" .script </dev/null; echo "status $?")

script <<'END'
set -e
false && true
! true
false || true
if false; then :; fi
while false; do :; done
false | true
{ false && true; }
f() { false; echo in; }
f && :
! f
x=$(false; echo a)
echo $x
echo $(false)
(false && true); echo n
END

script <<'END'
set -e
f() { false && true; }
f; echo n
END

script <<'END'
set -e
x=$(false); echo n
END

script <<'END'
set -e
f() { local x=$(false); echo a; }
f
((0)); echo n
END

script <<'END'
set -e
[[ a == b ]]; echo n
END

script <<'END'
set -e
{ :; } </no; echo n
END

script <<'END'
set -e
while :; do :; done </no; echo n
END

script <<'END'
set -e
(false; echo n) | cat
{ false; echo n; } | cat
(false; echo a) || :
true | false; echo n
END

script <<'END'
set -e
eval 'false && true'; echo n
END

script <<'END'
set -e
eval 'false; echo a' || :
if eval false; then :; fi
echo 'false; echo b' >f
. ./f || :
command eval 'false; echo c' || :
. ./f; echo n
END

script <<'END'
f() { set -e; false; echo a; }
f || :
echo b
! { false; echo c; }
false; echo n
END

script <<'END'
set -e
shopt -s inherit_errexit
x=$(false; echo a) || echo f
echo $x
if echo $(false; echo b); then :; fi
echo $(false; echo c)
x=$(set +e; false; echo d)
echo $x
echo $(echo $-)
END

script <<'END'
set -e
echo $(echo $-)
cat <(false; echo a)
false & wait
{ false; echo n; } & wait
for i in 1; do false && :; done
case a in a) ! :;; esac
echo y
for 1 in a; do :; done; echo n
END

script <<'END'
set -e
echo $((1/0))
echo n
END

script <<'END'
set -e
echo $((1/0)) || echo a
echo n
END

script <<'END'
set -e
readonly r
r=1 || echo a
echo n
END

script <<'END'
set -e
readonly r
r=1 true; echo n
echo m
END

script <<'END'
set -e
echo ${a b}
echo n
END

script <<'END'
set -e
shopt -s failglob
echo z*
echo n
END

script <<'END'
set -e
readonly r
for r in 1; do :; done; echo n
END

script <<'END'
set -e
for ((;1/0;)); do :; done; echo n
END

script <<'END'
set -e
a[-1]=1
echo n
END

script <<'END'
set -e
declare -i i
i=1+
echo n
END

script <<'END'
set -e
$x() { :; }; echo n
END

(
	set -e
	for i in 1; do false || false && :; done
	{ ! :; }
	f() { ! :; }
	echo a
	if :; then false && :; fi
	echo b
	(! :) || echo c
	x=1 y=$(exit 3) z=2; echo n
)

(
	fresh
	set -e
	f() { return 2; }
	g() { f || return; echo n; }
	g || echo $?
	let 0 || :
	x=$((0))
	: $((0))
	>f
	eval '! :' || :
	cat <(false) 
	echo a
	nosuch 2>/dev/null; echo n
)

(
	fresh
	set -e
	(exit 3) & wait $! || echo $?
	{ false; echo n; } >f || :
	cat f
	case $(false) in *) echo a; esac
	for i in $(false); do :; done
	[[ $(false) ]] || :
	a=($(false)); echo n
)

(
	fresh
	set -e
	trap 'echo E $?' EXIT
	>/no/f; echo n
)
