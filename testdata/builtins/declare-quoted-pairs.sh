# In a quoted list for an associative array, each word is one key or value: no splitting, braces or patterns.
words='a b'
declare -A pairs='($words *)'; declare -p pairs
declare pairs='([k]={x,y})'; declare -p pairs
declare -a list='($words {x,y})'; declare -p list
