# What $BASH_COMMAND is in a trap, and how often the EXIT trap runs.
exec 2>&1
whole() { "$BASH" -c "$1" name; echo "status $?"; }
whole 'set -E; show() { echo "$BASH_COMMAND"; }; trap show ERR; f() { false; }; g() { f; }; g'
whole 'trap "echo \$BASH_COMMAND" ERR; f() { [ 1 = 2 ] && echo x; }; f'
whole 'trap "echo \$BASH_COMMAND" EXIT; f() { case a in a) echo a ;; b) echo b ;; esac; }; f'
whole 'trap "echo \$BASH_COMMAND" EXIT; while false; do :; done'
whole 'trap "trap \"echo second\" EXIT; echo first; exit 3" EXIT'
whole 'set -e; trap "trap \"echo second\" EXIT; false" EXIT'
whole 'set -e; v=global; trap "echo \$v \${FUNCNAME[*]} \$1" EXIT; f() { local v=local; false; }; f argument'
whole 'set -E; trap "echo ERR \$BASH_COMMAND" ERR; x=$(grep -q a /dev/null); echo "[$x]"; (grep -q a /dev/null); :'
