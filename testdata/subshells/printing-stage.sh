# A stage that only prints behaves the same whether its output is small or more than a pipe holds.
exec 2>&1
n=0
echo "$((++n))" | cat; echo "$n"
printf '%s\n' a b | tac; echo "${PIPESTATUS[*]}"
printf '%d\n' x 2>/dev/null | cat; echo "${PIPESTATUS[*]}"
printf | cat; echo "${PIPESTATUS[*]}"
printf '%300000s' '' | wc -c
printf -v large '%300000s' ''
echo "$large" | wc -c
echo "$large" | :; echo "${PIPESTATUS[*]}"
echo "${missing?is not set}" | cat; echo "${PIPESTATUS[*]}"
echo() { builtin echo "own $*"; }
echo function | cat
