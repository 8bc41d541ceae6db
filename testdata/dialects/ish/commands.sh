setenv PATH /usr/bin:/bin
printf '[%s]' tab	apart a\|b a\<b a\>b "a;b"'&'; echo
echo a long line > f; echo short > f; cat f
echo created >> new; cat new
sh -c 'echo err >&2' >& f; cat f
sh -c 'echo out; echo err >&2'>>&f;cat f
sh -c 'echo out; echo err >&2'|&cat
sh -c 'echo err >&2' | wc -c
echo a | tr a b | tr b c | tr c d
# A pipeline is over only when every stage is.
sh -c 'exec >&-; sleep 0.05; echo slow > late' | true; cat late
# After & the next pipeline starts at once.
mkfifo gate
cat gate > out & echo opened > gate; sh -c 'until test -s out; do sleep 0.01; done'; cat out
# PATH is searched in order, for a file that may be executed.
mkdir first second
printf '#!/bin/sh\necho %s\n' first > first/tool
printf '#!/bin/sh\necho %s\n' second > second/tool
chmod +x second/tool
setenv PATH first:second:/usr/bin:/bin
tool
chmod +x first/tool
setenv PATH first:second:/usr/bin:/bin
tool
second/tool
# A stage that may not be executed stops the whole pipeline.
touch made | ./f; touch made | ./first; ls made
# No variable but PATH means anything to the shell.
setenv HOME /usr; setenv CDPATH /usr
cd bin; ls f
cd first; cd; ls f
# Every command of a line has its alias replaced, and only once.
alias up 'tr a-z A-Z'; alias echo 'echo again'
echo up | up; echo b
unalias echo; unalias never-defined
unsetenv PATH
/bin/echo no path; ls
/bin/true
