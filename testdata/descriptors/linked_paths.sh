# A path that leads to a descriptor means the script's, however it is spelled or linked.
exec 2>&1
mkdir logs folder
touch folder/one folder/two
ln -s /dev/stdout out
ln -s ../out logs/chain
ln -s /dev/fd fds
ln -s /dev devices
ln -s /dev/fd/41 held
ln -s /dev/fd/42 closed
ln -s /dev/stdin in
ln -s loop loop

echo "-- writing"
for path in out logs/chain ./logs/../out fds/1 devices/stdout devices/fd/1 /dev//stdout //dev/./fd//1 /dev/../dev/stdout \
	/dev/fd/../fd/1 /dev/fd/./1; do
	echo "$path: $(echo text >>"$path")"
done
echo "$(cd /dev && echo relative >stdout && echo again >fd/1)"
echo "$(cd logs && echo from a folder >chain)"
echo "$(trap : EXIT; set -C; echo not clobbered >out)"
echo "$(echo program | cat >out)"
{ echo to a file >>out; } >file
cat file

echo "-- reading"
{ read x <in; } <<<"read"; echo "$x"
{ echo "$(<in)"; } <<<"substituted"
echo 'echo sourced' | . ./in

echo "-- failing"
for path in closed loop fds/42 /dev/fd/01 /dev/fd/x out/ out/x file/../out missing/../out; do
	{ : <"$path"; } 2>&1 | sed 's/.*: //'
done

echo "-- through a folder"
(
	exec 41<folder
	echo held/* fds/41/t* /dev/fd/41/* /dev/fd/4[1]/o* hel[d]/*
	echo made >held/three
	cat folder/three
	[[ -d held && -f held/one && -r fds/41/two && ! -e held/four && held -ef folder ]] && echo tests
	compgen -f held/o
	cd -P held && echo *
)
[[ -e held || -e fds/41 ]] || echo closed again

echo "-- tests"
( [[ -p out && -w out && -L out && -L fds/1 && ! -L fds/42 ]] && echo pipe ) | cat
( exec 42>file; [[ -f closed && -f fds/42 && closed -ef file && -w closed ]] && echo file )
( cd /dev && exec 43</dev/null && [[ -e fd/43 && ! -e fd/44 ]] && echo relative )

echo "-- listing"
( exec 27</dev/null 29</dev/null; echo /dev/fd/2? fds/2? /dev/f[d]/27 /dev/fd/2[7]; cd /dev; echo fd/2? )

echo "-- history"
history -s first
history -s second
echo $(history -w /dev/stdout)
echo $(history -w logs/chain)
( history -a >(cat >appended); wait $!; cat appended )
echo third >more
( history -r /dev/fd/7 7<more; history 1 )
