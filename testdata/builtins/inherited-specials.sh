# These variables are plain ones if they come from the environment.
exec 2>&1
env UID=1234 EUID=567 GROUPS=staff FUNCNAME=name BASH_SOURCE=file BASH_LINENO=3 PIPESTATUS=p DIRSTACK=d "$BASH" -c '
	declare -p UID EUID GROUPS
	f() { local GROUPS=other; false | true; echo "$FUNCNAME ${BASH_SOURCE[0]} $BASH_LINENO ${PIPESTATUS[*]} $DIRSTACK $GROUPS"; }
	f
	UID=8; printenv UID'
