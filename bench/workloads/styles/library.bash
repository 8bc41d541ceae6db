# Sources a large library in order to call one function, as completion scripts and version managers do.
for round in 1 2 3 4 5; do
  (
    . ./completions.bash
    "_tool$((round * 100))" --v
    echo "$REPLY"
  )
done
