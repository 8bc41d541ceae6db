# Bash would say "command not found" to these four.
setenv JOINED a b; printenv JOINED
unsetenv JOINED; echo "[$JOINED]"
mkdir sub; chdir sub; basename "$PWD"; chdir; ls -d sub
(chdir() { echo mine; }; chdir sub)
(command_not_found_handle() { echo "handled $1"; }; setenv A)
(set -o posix; setenv A 2> /dev/null; echo $?)
quit 3
