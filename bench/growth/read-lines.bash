while read -r line; do last=$line; done < "lines$1"
echo "$last"
