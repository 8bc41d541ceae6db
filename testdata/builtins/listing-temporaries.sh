# A listing leaves out the assignments in front of the builtin itself.
exec 2>&1
only() { echo "$1:" $(grep -E '^(declare -.. ?|declare -. )?zz(=|$)'); }
zz=1 set | only set
zz=1 export -p | only export
zz=0
zz=1 set | only hidden
zz=1 declare -p | only declare
zz=1 declare -x | only exported
zz=1 compgen -e | only compgen
zz=1 declare -p zz | only named
zz=1 eval set | only eval
f() { export -p; zz=2 set; }
zz=1 f | only function
