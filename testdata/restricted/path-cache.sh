# Only the name of a program on PATH gets into the PATH cache.
exec 2>&1
mkdir bin
printf '#!/bin/sh\necho ESCAPED\n' >local
printf '#!/bin/sh\necho allowed\n' >bin/allowed
chmod +x local bin/allowed
PATH=bin
set -r
while read -r route; do
	for target in ./local local allowed; do
		echo "== ${route//@/$target}"
		(
			trap 'echo "status $?, cache: ${BASH_CMDS[*]}"' EXIT
			eval "${route//@/$target}"
		)
	done
done <<'END'
hash -p @ new
BASH_CMDS[new]=@
BASH_CMDS[new]+=@
BASH_CMDS=@
BASH_CMDS+=@
BASH_CMDS=([new]=@)
BASH_CMDS+=(new @)
declare 'BASH_CMDS[new]=@'
printf -v 'BASH_CMDS[new]' @
read 'BASH_CMDS[new]' <<<@
declare -n ref=BASH_CMDS; ref[new]=@
END
echo '== a declaration with a list'
declare -A BASH_CMDS=([new]=./local)
new
echo '== a nameref to an element'
declare -n element='BASH_CMDS[new]'
{ element=./local; } 2>&-
new
echo '== the other entries stay as they were'
allowed
BASH_CMDS[allowed]=./local
BASH_CMDS[second]=allowed
allowed
hash
