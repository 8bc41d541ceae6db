exec 2>&1
mkdir one two; echo 'echo first' >one/tool; echo 'echo second' >two/tool; : >one/plain; chmod +x */tool
PATH=one:two
hash; tool; tool; hash; hash -l; hash -t tool; type tool; type -a tool; type -P tool
hash -d tool; hash -d tool; hash missing cd; echo "$?"; hash -t; hash -p one x; hash -p two/tool x; x; hash -r
tool() { echo function; }
shopt -s expand_aliases; alias tool=aliased
type -a tool; type -at tool; type -ft tool; type -p tool; echo "$?"; command -v tool; command -V tool
unalias tool
command tool; command -v if cd missing one/tool; echo "$?"; command -V missing; echo "$?"
type plain one/plain '[[' :; echo "$?"; type -type if; type -t missing; echo "$?"
builtin tool; echo "$?"; builtin -- echo hello; command -p cat </dev/null; echo "$?"
enable -n pwd shift; enable -n; enable -ns; type pwd; builtin pwd; enable pwd shift nothing; enable -n; enable -d cd
set +h; hash; set -o posix; type : plain
set +o posix -h; EXECIGNORE='one/*'; hash -r; type -P tool; command tool; hash -r; hash -d tool
