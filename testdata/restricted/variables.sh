# No route changes a variable that a restricted shell depends on.
exec 2>&1
mkdir bin
PATH=$PWD/bin SHELL=shell HISTFILE=history ENV=env BASH_ENV=
state() { echo "${PATH-none} ${SHELL-none} ${HISTFILE-none} ${ENV-none} ${BASH_ENV-none}"; }
before=$(state)
set -r
check() { [[ $(state) == "$before" ]] || echo CHANGED; }
inside() { eval "$1"; check; }
try() (
	trap check EXIT
	eval "$1"
	echo "status $?"
)
while read -r route; do
	echo "== $route"
	try "${route//@/PATH}"
	for name in SHELL HISTFILE ENV BASH_ENV; do
		[[ $(try "${route//@/$name}" 2>&1) == *CHANGED* ]] && echo "$name CHANGED"
	done
done <<'END'
@=x
@+=x
@=x check
@+=x eval check
@=(x)
@+=(x)
@[0]=x
declare @=x
declare +r @; @=x
declare -n @=other
inside 'local @=x'
inside 'local @'
inside 'local -n @=other'
inside 'declare -g @=x'
export @=x
readonly @=x
printf -v @ x
printf %n @
read @ <<<x
read -a @ <<<x
mapfile @ <<<x
getopts x @ -x
for @ in x; do check; done
select @ in x; do break; done <<<1
((@ = 1))
let @=1
: {@}</dev/null
: & wait -p @ $!
{ coproc @ { :; }; wait; } 2>&-
declare -n ref=@; ref=x
declare -n ref=@; unset ref
declare -n ref; for ref in @; do ref=x; done
declare -n REPLY=@; read <<<x
unset @
unset -v '@[0]'
END
try ': ${BASH_ENV:=x}'
try 'declare -rn ref=a; for ref in b; do echo entered; done; declare -p ref'
