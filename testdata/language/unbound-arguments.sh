# The message names a positional parameter with a $ only if it is written without braces.
exec 2>&1
set -u
(echo "$1")
(echo "${1}")
(echo a$2)
(echo a${10})
(echo $((${3} + 1)))
