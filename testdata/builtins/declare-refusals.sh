exec 2>&1
echo '# in a function, the wrong kind of array only fails the builtin'
indexed=(1)
convert() { declare -gA indexed=([k]=v) other=2; echo "status $? $other"; }
convert 2>/dev/null; declare -p indexed
declare -A indexed=([k]=v); echo 'not reached'

echo '# a list for a read-only local abandons the command'
frozen() { local -r mine=1; local mine=(2); echo 'not reached'; }
frozen; echo 'not reached'
echo "status $?"

echo '# a key with a lone bracket'
declare -A table; key='a[b'
declare "table[$key]=1"; echo "status $?"
shopt -s assoc_expand_once
declare table["$key"]=2; declare -p table
declare table["a]b"]=3; echo "status $?"
