printf '[%s]' a 'b c' d; echo
echo a | tr a b | tr b c | tr c d | tr d e
echo a trailing semicolon;
true || echo no && echo equal precedence
false && echo no; echo a semicolon binds looser
sh -c 'exit 6' && echo no && echo no; printenv ?
((echo nested; echo twice) | tr a-z A-Z) | cat
echo input > in; (cat; echo after) < in >> log; (echo appended) >> log; cat log
echo short > log; cat log
# A redirection belongs to its stage, not to the pipeline.
echo piped | cat < in
# Only the and-or before & is in the background, and the shell does not wait for it.
mkfifo gate
cd /; cd; cat gate > out & echo opened > gate; wait; cat out
mkdir sub; touch sub/inside; cd sub; true & ls; cd ..
# A local variable reaches one stage only.
ONLY=first printenv ONLY | cat; ONLY=first true | printenv ONLY; printenv ?
HOME=/other printenv HOME; cd; ls in
HOME=sub cd; ls; cd ..
