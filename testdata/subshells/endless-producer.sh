# A stage ends with status 141 once its reader has gone.
exec 2>&1
while :; do echo y; done | head -n 1
echo "${PIPESTATUS[*]}"
count() { for ((i = 0; ; i++)); do printf '%d\n' $i; done; }
count | { read -r a; read -r b; echo "$a $b"; }
echo "${PIPESTATUS[*]}"
count | while read -r n; do echo "<$n>"; done | head -n 2
echo "${PIPESTATUS[*]}"
yes | { read -r line; echo "$line"; }
echo "${PIPESTATUS[*]}"
echo "$(count | head -n 1)"
head -n 1 < <(count)
{ trap '' PIPE; while echo y 2>/dev/null; do :; done; exit 3; } | true
echo "${PIPESTATUS[*]}"
set -o pipefail
count | true
echo $?
