# Sums the columns of a file with read, keeping a total for each region through eval.
north=0 south=0 east=0 west=0
while IFS=, read -r id region item count price; do
  [ "$item" = pin ] || eval "$region=\$(($region + count * price))"
done < orders.csv
echo "$north $south $east $west"
