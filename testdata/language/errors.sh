# Which errors end a line, and which a script.
exec 2>&1
export HOME=/home/h
# script runs its input in a shell of its own, for what a subshell would read or end differently.
script() (fresh; cat >.script; "$BASH" .script </dev/null; echo "status $?")
fresh() { cd "$(mktemp -d "$PWD/XXXXXX")" || exit; }

script <<'END'
echo $((1/0)); echo same
echo $?
END

script <<'END'
echo 'echo $((1/0)); echo n
echo m' >f; . ./f; echo $?; (. ./f; echo s); echo ': ${u?}
echo n' >f; . ./f; echo n
END

script <<'END'
f() { : ${u?}; }
f; echo n
echo m
END

script <<'END'
eval ': ${u?}'; echo n
echo m
END

script <<'END'
set -u
echo $u | cat; echo $?
x=$(echo $u); echo $?
(echo $u); echo $?
echo $u & wait $!; echo $?
echo $u
echo n
END

script <<'END'
declare -i i
i=1+; echo same
echo next $?
END

script <<'END'
FUNCNEST=3
f() { f; echo n; }
f; echo same
echo $?
END

script <<'END'
set -n
echo n
if
END

script <<'END'
set -n; echo n
echo m
END

script <<'END'
f() { set -n; echo n; }
f
echo o
END

script <<'END'
set -t
echo a
echo b
END

script <<'END'
return; echo $?
break; echo $?
continue
shift 5; echo $?
exit 1 2; echo same
echo next
for i in 1; do break x; done; echo same
echo next
END
