# Prints the microseconds that subshells take in a shell with $1 variables.
for ((i = 0; i < $1; i++)); do declare "v$i=$i"; done
start=${EPOCHREALTIME/./}
for ((i = 0; i < 50000; i++)); do (v0=$i); x=$(v1=$i; echo "$v1"); done
echo $((${EPOCHREALTIME/./} - start))
