. "./script$1"
echo "$count"
