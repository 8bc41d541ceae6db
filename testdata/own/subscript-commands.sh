# Bash runs a command substitution that reaches a subscript through a value. bysh refuses, unless asked.
exec 2>&1
a=(5 6)
x='a[$(echo ran >&2; echo 1)]'
[[ $x -eq 6 ]]
echo "test: $?"
echo "$((x))"
echo "${!x}"
echo "written in the script: $((a[$(echo 1)]))"
declare -A table
key='$(echo ran >&2)'
table[$key]=1
[[ -v table[$key] ]] && echo "a key is only data"
shopt -s subscript_commands
echo "$((x))"
