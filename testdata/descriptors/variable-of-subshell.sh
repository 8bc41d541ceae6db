# The variable of a redirection after ( ) belongs to the subshell.
(echo inside >&$copy) {copy}>&1
echo "${copy-unset}"
kept=3
(exit 4) {kept}>/dev/null
echo "$? $kept"
quiet() (echo hidden >&$sink) {sink}>/dev/null
quiet
echo "${sink-unset}"
