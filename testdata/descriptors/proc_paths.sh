# Under /proc, self means the subshell that asks, and $$ the shell that it came from.
exec 2>&1
mkdir folder
touch folder/inside
bysh -c '
exec >log
echo first
echo "subshell: $(echo own >/proc/thread-self/fd/1; echo to the top >>/proc/$$/fd/1)" >>log
echo from a stage >>/proc/$$/fd/1 | cat >/dev/null
{ echo from a job >>/proc/$$/fd/1; } >/dev/null & wait
(echo past a redirection >>/proc/$$/fd/1) >/dev/null
sh -c "echo from a program >&2" >/dev/null 2>>/proc/$$/fd/1
{ echo for a while >>/proc/$$/fd/1; } >other
echo by thread >>/proc/$$/task/$$/fd/1
( exec 8</dev/null; [[ -e /proc/$$/fd/8 ]] || echo 8 is only here >>log )
'
cat log other
p=/pr
p+=oc
echo "$(eval 'echo by pid >$p/$BASH''PID/fd/1')"
( read pid _ <$p/self/stat; eval '[[ $pid == $BASH''PID ]]' && echo own pid )
( cd folder; echo $p/self/cwd/*; [[ $p/self/cwd -ef . ]] && echo own folder; echo made >$p/self/cwd/new )
cat folder/new
echo "$(echo by root >$p/self/root/dev/stdout)"
