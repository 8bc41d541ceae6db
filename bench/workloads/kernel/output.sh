# Many small writes, to a file and into a pipe.
report() {
  i=0
  while [ $i -lt 35000 ]; do
    printf '%6d %s\n' $i "bottles on the wall"
    i=$((i + 1))
  done
}
report > report.txt
report | cksum
cksum < report.txt
