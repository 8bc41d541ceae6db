exec 2>&1
set -o history -H
echo one two
echo !$
for i in 1
do :
done
(history -c; history)
history | cat
fc -ln 1 1
