# Opens, tests, reads and appends to files with builtins.
: > journal
for round in 1 2 3 4 5 6 7 8; do
  for file in notes/*.txt; do
    [ -f "$file" ] && [ -s "$file" ] && read -r line < "$file"
    echo "$round $line" >> journal
  done
done
wc -c < journal
