# How errors and set -v depend on where the commands come from.
exec 2>&1
try() {
	"$BASH" -c "$1" shell 2>/dev/null
	echo "-c: $?"
	"$BASH" 2>/dev/null <<<"$1"
	echo "input: $?"
}
try $'echo a\n[[ a b ]]\necho b'
try $'echo a\necho $(if)\necho b'
try $'declare -i n; n=1+; echo same line\necho next line'
try $'a[1+]=x; echo same line\necho next line'
try $'echo $((1/0)); echo same line\necho next line'
try $'cat <<<${unset?}; echo "same line $?"\n: <<<${unset?}\necho next line'
try "echo \$(( \$'1' ))"
printf '%s\n' 'set -v' '' '# a comment' 'if true; then' '	echo a' 'fi' | "$BASH"
f() { echo e >&2; }
f |& tr e E
{ f; } |& tr e E &
wait
