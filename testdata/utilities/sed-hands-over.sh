# sed cannot make its temporary file beside the second operand, whose path is nearly as long as a path may be.
# The first file is edited once, and the third is not reached.
printf -v long './%.0s' {1..2044}
for name in 1 2 3; do
  echo a >$name
done
sed -i.old s/a/aa/ 1 "${long}2" 3 2>errors
echo "status $?"
grep -c 'File name too long' errors
grep '' [123]*
