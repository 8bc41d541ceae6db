printenv ?
sh -c 'exit 7'; printenv ?
sh -c 'kill -TERM $$'; printenv ?
no-such-program; printenv ?
touch plain; ./plain; printenv ?
echo unseen < missing; printenv ?
echo unseen > plain/below; printenv ?
sh -c 'exit 3' | sh -c 'exit 4' | true; printenv ?
cat < missing | true; printenv ?
(true; sh -c 'exit 5'); printenv ?
false; false & printenv ?; wait; printenv ?
false && echo skipped; printenv ?
true || echo skipped; printenv ?
false && echo no || echo left to right
true | false || echo pipes bind tighter
cd missing; printenv ?
cd plain; printenv ?
cd a b; printenv ?
dirs extra; printenv ?
dirs > /dev/full; printenv ?
wait extra; printenv ?
