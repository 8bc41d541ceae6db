coproc ECHO { read -r line; echo "$line"; read -r line; }
echo hello >&"${ECHO[1]}"
read -r reply <&"${ECHO[0]}"
pid=$ECHO_PID out=${ECHO[1]}
echo >&"$out"
wait "$pid"
echo "$reply ${ECHO-unset} ${ECHO_PID-unset}"
{ echo >&"$out"; } 2>/dev/null || echo closed
