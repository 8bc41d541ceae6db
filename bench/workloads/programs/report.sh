# Sums up a folder of logs, one line for each, and then ranks the users.
for log in logs/*.log; do
  host=$(basename "$log" .log)
  first=$(head -n 1 "$log" | cut -d' ' -f1)
  last=$(tail -n 1 "$log" | cut -d' ' -f1)
  failures=$(grep -c ' fail ' "$log")
  slowest=$(awk '{ print $4 }' "$log" | sort -n | tail -n 1)
  printf '%-8s %s to %s, %2d failed, slowest %s ms\n' "$host" "$first" "$last" "$failures" "$slowest"
done
cat logs/*.log | cut -d' ' -f2 | sort | uniq -c | sort -k1,1nr -k2 | head -n 5
