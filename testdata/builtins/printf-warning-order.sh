# A warning comes after the lines that were complete before it.
exec 2>&1
printf '%d\n' 1 x 2
printf 'a %d b\nc %d\n' x y
printf 'one\ntwo\x\nthree %%\n\u\n'
printf '%s\n%b\n' first 'a\nb\x'
printf 'line\n%y'; echo " $?"
printf -v kept '%d\n' 1 x; echo "$kept"
