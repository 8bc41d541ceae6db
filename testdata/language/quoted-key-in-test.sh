# In [[ -v ]], quotes between plain brackets make the key literal.
declare -A m=([k]=1 ['$j']=1 ['a]b']=1)
i=k
[[ -v m['$i'] ]]; echo $?
[[ -v m[\$i] ]]; echo $?
[[ -v m['$j'] ]]; echo $?
[[ -v m['a]b'] ]]; echo $?
[[ -v m["$i"] && -v "m[$i]" && -v 'm[$i]' && -v m["k"] ]]; echo $?
