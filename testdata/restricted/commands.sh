# Each rule holds in every place where a command can run.
exec 2>&1
mkdir bin folder
printf '#!/bin/sh\necho ESCAPED\n' >local
echo 'echo ESCAPED' >library
chmod +x local
PATH=$PWD/bin start=$PWD
enable -n times
pushd -n folder >/dev/null
set -r
run() {
	eval "$1"
	echo "status $?"
	[[ $PWD == "$start" && . -ef $start && ! -e made && $- == *r* ]] || echo ESCAPED
}
plain() (run "$1")
job() { run "$1" & wait; }
stage() { run "$1" 2>&1 | { mapfile lines; printf %s "${lines[@]}"; }; }
substitution() { echo "$(run "$1" 2>&1)"; }
process() { mapfile lines < <(run "$1" 2>&1); printf %s "${lines[@]}"; }
trapped() (command=$1; trap 'run "$command"' EXIT)
while read -r route; do
	echo "== $route"
	plain "$route"
	expected=$(plain "$route" 2>&1)
	for place in job stage substitution process trapped; do
		got=$($place "$route" 2>&1)
		[[ $got == *ESCAPED* || ${got##*$'\n'} != "${expected##*$'\n'}" ]] && echo "$place: $got"
	done
done <<'END'
cd folder
cd -z
builtin cd
pushd folder
pushd +1
popd
./local
command ./local
jobs -x ./local
BASH_CMDS[new]=./local; new
read PATH <<<.; type -P local
. ./library
source ./library
history -r ./library
history -n ./library
history -s x; history -w ./made
history -s x; history -a ./made
hash -p ./local new
: >made
: >>made
: >|made
: <>made
: &>made
: &>>made
: >&made
: {name}>made
: >/dev/null
exec 3>made
{ :; } >made
(:) >made
missing >made
echo copy 3>&1 >&3
exec local
command exec local
enable -f ./library new
enable -d echo
enable times
command -p true
command -pv true
set +r
set +o restricted
shopt -u restricted_shell
local -; set +r
END
echo done
