exec 2>&1
cat >script <<'END'
set -o history -H
: --in=<(:)/a b>(:) <(:)<(:) >/dev/null
history -p '!:1' '!:2' '!:3' '!:4'
set -o posix
echo first
echo "wow!!" "\"!e" !e
set +o posix
echo second
echo "!!"
END
"$BASH" script
