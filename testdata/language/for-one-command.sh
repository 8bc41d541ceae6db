# An assignment in front of a command is for that command alone.
exec 2>&1
shopt -s expand_aliases
shopt -u sourcepath
show() { shopt expand_aliases inherit_errexit shift_verbose sourcepath; }
POSIXLY_CORRECT=1 true
show
POSIXLY_CORRECT=1 show
show
name=set cat /dev/null >"$(printenv name; echo file)"
ls f*le
builtin exec >file
echo "still here"
