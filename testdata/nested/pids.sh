# A child script has a pid of its own, even if only a file that it sources asks for it.
exec 2>&1
script() { { echo "#!$BASH"; cat; } >"$1"; chmod +x "$1"; }
script run <<<'. "./$1"; echo "went on after $1"'
export outer=$$

cat >same <<'END'
first=$(echo $$)
[[ $$ != "$outer" && $$ == "$first" && $$ == "$BASHPID" ]] && kill -0 $$ && echo own pid
echo $$ >from-job & wait
[[ $(<from-job) == $$ ]] && echo the same in a job
END
./run same

echo 'trap "echo trapped" USR1; kill -USR1 $$' >trapped
./run trapped
echo 'trap "echo at exit" EXIT' >leaving
./run leaving
echo 'kill -TERM $$' >fatal
{ ./run fatal; } 2>/dev/null; echo $?

echo "-- its children know it as their parent"
script asks <<<'[[ $PPID == "$1" ]] && echo told directly || echo "$PPID" >parent'
echo '[[ $PPID == "$expected" ]] && echo told through a file' >asks-late
echo './asks; [[ $(<parent) == $$ ]] && echo found; expected=$$ ./run asks-late' >parent-of
./run parent-of

echo "-- exec keeps the pid"
script successor <<<'[[ $$ == "$1" ]] && echo kept; tr "\0" " " </proc/$$/cmdline | grep -c successor; cat /proc/$$/comm'
"$BASH" -c 'trap "echo not run" EXIT; trap "" USR1; exec 7>&1 ./successor $$; echo not reached'
script signals <<<'trap -p HUP TERM; trap "echo caught; exit 5" TERM; echo seven >&7; kill $$'
"$BASH" -c 'trap "echo old" TERM; trap "" HUP; exec 7>&1; exec ./signals'; echo $?

echo "-- a job outlives it"
mkfifo gate
echo '{ read -r <gate; echo late >result; echo >gate; } &' >daemon
./run daemon
wait
echo >gate; read -r <gate; cat result
