set -- $(seq "$1")
while [ $# -gt 0 ]; do last=$1; shift; done
echo "$last"
