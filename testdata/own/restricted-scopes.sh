# Each of these gets round bash's restrictions, though its manual forbids the result.
exec 2>&1
mkdir bin
printf '#!/bin/sh\necho ESCAPED\n' >tool
printf '#!/bin/sh\necho allowed\n' >bin/tool
chmod +x tool bin/tool
PATH=$PWD/bin
restrict() { set -r; }

echo '== a hashed name means the program on PATH, not the file here'
(set -r; hash -p tool a; a; BASH_CMDS[b]=tool; b | b)
echo '== the variable that a local or temporary one was hiding'
(f() { local PATH=$PATH; set -r; }; f; read PATH <<<.; tool)
(PATH=$PATH restrict; read PATH <<<.; tool)
(f() { local PATH=$PATH; set -r; declare -g PATH=.; }; f; tool)
echo '== a local variable over a local one'
(g() { local PATH=.; tool; }; f() { local PATH=$PATH; set -r; g; }; f)
(g() { local ENV=x; echo "$ENV"; }; f() { local ENV=kept; set -r; g; }; f)
echo '== an array in place of the value'
(set -r; declare -a PATH; tool)
(f() { local PATH=$PATH; set -r; local -a PATH; tool; }; f)
echo '== the variable that a nameref leads to'
(declare -n ENV=target; target=kept; set -r; read target <<<x; for ENV in other; do :; done; echo "$ENV")
echo '== the parent is not restricted'
f() { local PATH=$PATH; (set -r); }
f
PATH=. && echo assigned
