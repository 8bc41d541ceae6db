# An error in a subscript abandons the whole line, through eval and source. Other errors end only those.
exec 2>&1
a=(x) two='1 2'
eval 'echo "${a[two]}"'; echo not reached
echo "status $?"
echo 'a[two]=1
echo not reached' >library
. ./library; echo not reached
(eval 'a[two]=1'; echo not reached); echo "subshell $?"
eval 'echo $((two))'; echo reached
