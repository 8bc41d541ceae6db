exec 2>&1
# An error inside a subscript abandons the whole command. One outside only fails the arithmetic.
list=(0 '3 4'); bad='1 2'; readonly fixed=0
((list[bad])) || echo 'not reached'
echo "status $?"
((list[$bad] = 1)); echo 'not reached'
let 'list[1 +]'; echo 'not reached'
[[ list[bad] -eq 1 ]]; echo 'not reached'
((list[list[1]])); echo 'not reached'
((list[fixed = 1])); echo 'not reached'
for ((i = list[bad]; i < 1; i++)); do :; done; echo 'not reached'
( ((list[bad])); echo 'not reached') 2>/dev/null; echo "subshell $?"
((list[1])); echo "element $?"
((list[0] + bad)); echo "after $?"
((0 && list[bad])); echo "skipped $?"
