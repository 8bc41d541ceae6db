# The same library read only once, where no cache can help.
. ./completions.bash
_tool700 '' --level
echo "$REPLY"
