# Every way to name the shell, and every place to start it from.
exec 2>&1
mkdir bin
ln -s "$BASH" bin/shell
PATH=$PWD/bin:$PATH
export outer=$SHLVL
body='echo "${0##*/} $* ${added-}"; exit 3'
printf '#!/usr/bin/env shell\n%s\n' "$body" >through-env
printf '#! %s  -e \n%s\n' "$BASH" "$body" >with-flag
printf '%s\n' 'echo "${0##*/} $*"; exit 3' >bare
printf '#!/usr/bin/env no-such-shell\n' >missing
printf '#!/usr/bin/env shell\n%s\n' "$body" >forbidden
chmod +x through-env with-flag bare missing
for name in through-env with-flag bare; do
  "./$name" plain; echo $?
  "./$name" stage | cat; echo "${PIPESTATUS[*]}"
  : | "./$name" last stage; echo $?
  got=$("./$name" captured); echo "$got $?"
  command "./$name" command; echo $?
  "./$name" job & wait $!; echo $?
  shell -c "./$name last"; echo $?
  shell -c "exec ./$name replaced; echo not reached"; echo $?
done
env added=1 ./through-env; env added=1 added=2 shell through-env
./missing 2>/dev/null; echo $?
./forbidden 2>/dev/null; echo $?
shell no-such-file; echo $?
shell -c 'if'; echo $?
shell -c 'echo ${unset?gone}; echo not reached' name; echo $?
shell -c 'printenv SHLVL' | { read -r level; echo $((level - outer)); }

echo "-- streams"
printf '#!/usr/bin/env shell\nwhile echo y; do :; done\n' >endless
printf '#!/usr/bin/env shell\nread -r line; echo "got $line"\n' >one-line
printf '#!/usr/bin/env shell\nwhile read -r line; do echo "<$line>"; done\n' >each
chmod +x endless one-line each
./endless | ./each | head -n 2; echo "${PIPESTATUS[*]}"
printf '%s\n' 1 2 3 | { ./one-line; ./one-line; cat; }
seq 30000 | ./each | ./each | tail -n 1
shopt -s lastpipe
echo last | ./each | read -r got; echo "$got"

echo "-- deep"
printf '#!/usr/bin/env shell\n(($1 == 0)) && echo bottom && exit\n$2 "$0" $(($1 - 1)) $2\n' >down
chmod +x down
./down 70; ./down 70 exec
shell -c 'exec ./down 70 exec'
