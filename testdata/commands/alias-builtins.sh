exec 2>&1
alias b="it's" a='x y' -- 2>/dev/null; alias -- -d=dash
alias; alias a missing; echo "$?"
alias 'a/b=c' =x; echo "$?"
(unalias -a; alias); unalias b b; echo "$?"; unalias; echo "$?"
set -o posix; alias; alias -p
