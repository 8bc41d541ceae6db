# Bash builds a brace expansion of any size, until memory runs out. bysh refuses one that is too large.
exec 2>&1
: {1..100000000}
echo "many words: $?"
: {1..2000}{1..2000}$x
echo "many words to expand further: $?"
printf -v long '%1000s' ''
eval ": {${long// /x},y}{1..1000000}"
echo "many bytes: $?"
printf -v deep '%3000s' ''
eval ": ${deep// /{a,}${deep// /\}}"
echo "deep: $?"
for i in {1..100000000}; do
	echo "a loop takes them one at a time: $i"
	break
done
