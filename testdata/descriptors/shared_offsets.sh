# No line is lost or read twice, whoever shares a file's offset or a pipe.
exec 2>&1
printf '%s\n' a bbbb cc ddddddd e ffff g >lines
turns='read -u3 w; read -u4 x; read -u3 y; read -u4 z; echo "$w $x $y $z"'

echo "-- inherited copies"
bysh -c "$turns; cat" 3<lines 4<&3 <&3
cat lines | bysh -c "$turns; cat" 3<&0 4<&0
bysh -c "$turns" 3<<<"$(<lines)" 4<&3

echo "-- copies in a job"
{ eval "$turns" & wait; read -u3 rest; echo "$rest"; } 3<lines 4<&3

echo "-- a job and its parent in turn"
mkfifo go back
alternate() {
	for i in 1 2 3; do read -u4; read -u3 x; echo "job $x"; echo >&5; done &
	for i in 1 2 3; do read -u3 x; echo "parent $x"; echo >&4; read -u5; done
	wait $!
	cat <&3
} 4<>go 5<>back
alternate 3<lines
cat lines | alternate 3<&0

echo "-- a shell that is killed"
for reader in 'read x' 'read -n3 x' 'mapfile -n2' 'read -d c x'; do
	{ { bysh -c "$reader; kill -KILL \$\$"; } 2>/dev/null; echo $(cat); } <lines
done

echo "-- a program in the loop"
while read x; do echo "$x then $(head -n1)"; done <lines
