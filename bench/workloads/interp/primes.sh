# Arithmetic and tests in nested loops.
count=0 n=2
while [ $n -lt 9000 ]; do
  d=2
  while [ $((d * d)) -le $n ] && [ $((n % d)) -ne 0 ]; do d=$((d + 1)); done
  [ $((d * d)) -gt $n ] && count=$((count + 1))
  n=$((n + 1))
done
echo $count
