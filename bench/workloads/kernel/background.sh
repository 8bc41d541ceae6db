# Background jobs in batches: programs, and functions.
work() { echo "$1" > "result$2"; }
for batch in $(seq 50); do
  for slot in 1 2 3 4; do /bin/true & done
  work "$batch" a &
  work "$batch" b &
  wait
done
cat resulta resultb
