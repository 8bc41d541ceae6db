mkdir sub
false; cd sub; printenv ?
false; dirs > ../where; printenv ?
dirs | cmp - ../where && echo dirs can be piped
cd; sh -c 'exit 3' & wait; printenv ?
# wait returns only when every child has ended.
mkfifo first second
cat first > one & cat second > two & (echo 1 > first; echo 2 > second) & wait; cat one two
# A failed redirection keeps a builtin or a subcommand from running, and gives its errno.
cd sub < missing; printenv ?; ls where
(echo unseen) < missing; printenv ?
echo unseen > sub; printenv ?
true | echo unseen >> where/below; printenv ?
./sub; printenv ?
./where/below; printenv ?
cd missing | true; printenv ?
true | true; printenv ?
sh -c 'kill -TERM $$' | true; printenv ?
(sh -c 'exit 9'; printenv ?)
sh -c 'exit 8'; printenv ? | cat
sh -c 'exit 7'; printenv ? > seen & wait; cat seen
no-such-program & printenv ?; wait
