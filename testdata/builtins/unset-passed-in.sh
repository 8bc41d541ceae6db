# A local that took over an assignment in front of the call is still exported after one unset.
once() { local mode=inner; unset mode; declare -p mode; mode=again; printenv mode; }
twice() { local mode; unset mode; unset mode; declare -p mode; }
deeper() { once; }
mode=outer once
mode=outer twice
once
mode=outer deeper
