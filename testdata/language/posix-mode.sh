# What POSIX mode changes.
exec 2>&1
export HOME=/home/h
# p shows its arguments.
p() { printf "<%s>" "$@"; echo; }
# script runs its input in a shell of its own, for what a subshell would read or end differently.
export -f p
script() (fresh; cat >.script; "$BASH" .script </dev/null; echo "status $?")
fresh() { cd "$(mktemp -d "$PWD/XXXXXX")" || exit; }

script <<'END'
set -o posix
p "${u-'}'}" "${HOME+'a}" "${HOME#'}'}" ${u-'}'}
END

script <<'END'
set -o posix
echo $((1/0)); echo n
echo m
END

script <<'END'
set -o posix
readonly r
r=1; echo n
echo m
END

script <<'END'
set -o posix
readonly r
r=1 true; echo n
echo m $?
END

script <<'END'
set -o posix
readonly r
r=1 /bin/echo a; echo n
echo m $?
END

script <<'END'
set -o posix
readonly r
r=1 :; echo n
echo m
END

script <<'END'
set -o posix
readonly r
for r in 1; do :; done; echo n
echo m
END

script <<'END'
set -o posix
: >/no/f; echo n
echo m
END

script <<'END'
set -o posix
command : >/no/f
echo a
true >/no/f
{ :; } >/no/f
echo b
: >/no/f || echo c
echo d
END

script <<'END'
set -o posix
eval 'if'; echo n
echo m
END

script <<'END'
set -o posix
command eval 'if'
echo a
. ./no; echo n
echo m
END

script <<'END'
set -o posix
x=1 :
echo $x
y=1 eval :
echo $y
f() { :; }
z=1 f
echo "[$z]"
w=1 command :
echo "[$w]"
printenv x
g() { local l=0; l=1 :; echo $l; }
g
echo "[$l]"
h() { v=2 :; }
v=1 h
echo "[$v]"
END

script <<'END'
set -o posix
a-b() { :; }; echo n
echo m
END

script <<'END'
set -o posix
export() { :; }; echo n
echo m
END

script <<'END'
set -o posix
for 1 in a; do :; done; echo n
echo m
END

script <<'END'
set -o posix
echo ${a b}; echo n
echo m
END

script <<'END'
set -o posix
shopt -s failglob
echo z*; echo n
echo m
END

script <<'END'
set -o posix
x=$(set -e; false; echo n); echo $?
alias if=no e=echo
if :; then e a; fi
f() { echo $(e b); }
unalias e
f
END

script <<'END'
set -o posix
command export z=$(echo a b) y=~
echo "$z" $y
END
