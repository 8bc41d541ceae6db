# BASH_COMPAT, and what each level brings back.
exec 2>&1
for level in 4.2 43 44 50 51 52; do
  (
    BASH_COMPAT=$level
    echo "-- $level" $(shopt | grep 'compat.*on')
    text=ab; echo "${text/a/'x'}" "${text/a/\x}" ${text/a/'x'}
    leave() { break; }
    for i in 1 2; do leave 2>/dev/null; echo "function $i"; done
    for i in 1; do (break; echo subshell) 2>/dev/null; done
    RANDOM=7; echo $RANDOM $RANDOM
    hash -r; hash -l
    declare element[1]='(x y)'; declare -p element
    list=(1 2); unset 'list[@]'; declare -p list
    declare -A table=([key]=1); [[ -v table[@] ]]; echo $?
    declare -u upper; echo ${upper:=text}
    exporter() { local own=0; own=1 export own; }; exporter; echo "${own-unset}"
    set -o posix
    eval 'echo "${missing-'\''}'\''}"'
    echo 'echo ${bad!name}
echo survived' | "$BASH" --posix -c "BASH_COMPAT=$level
$(cat)" name
  )
done
BASH_COMPAT=9
shopt -s compat43; echo $BASH_COMPAT; shopt -u compat43; echo $BASH_COMPAT
env BASH_COMPAT=4.4 "$BASH" -c 'shopt compat44'
