exec 2>&1
# From bash 5.3: under array_expand_once, arithmetic and builtins do not expand an indexed array's subscript again.
j=1 i='$j'
try() {
	for command in "${commands[@]}"; do
		(list=(5 6 7); eval "$command" && echo "$command: ${list[*]}")
	done
}
commands=(
	'let "list[$i] = 1"'
	'value="list[$i]++"; ((value))'
	'printf -v "list[$i]" 0'
	'read "list[$i]" <<<0'
	'declare -g "list[$i]=0"'
	'unset "list[$i]"'
	'test -v "list[$i]"'
)
shopt -s assoc_expand_once; try
shopt -s array_expand_once; try

echo '# one expansion is still made'
commands=(
	'((list[$j] = 0, list["$j" + 1] = 1))'
	'let "list[j + $j] = 1"'
	'printf -v "list[$j + j]" 0'
	'unset "list[j]"'
	'declare -n element="list[$i]"; printf -v element 0'
	'name="list[$i]"; list[0]=${!name}'
)
try
