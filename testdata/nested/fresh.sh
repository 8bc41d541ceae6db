# A child script gets only what execve passes on.
exec 2>&1
script() { { echo "#!$BASH${2:+ $2}"; cat; } >"$1"; chmod +x "$1"; }
mkdir folder
script show <<'END'
echo "$0 [$*] ${hidden-none} ${shared-none} ${PWD##*/} $(umask) $- level $((SHLVL - outer)) $BASH_SUBSHELL $LINENO"
echo "${BASH_SOURCE[*]} ${FUNCNAME-none} $? ${!-none} $OPTIND [$IFS] $(type -t private exported) $(alias)"
shopt -p extglob nullglob
cat <&4
END
hidden=1 IFS=: OPTIND=3
export shared=2 outer=$SHLVL
private() { :; }
exported() { :; }
export -f exported
alias short=long
shopt -s extglob
set -fu
caller_of_it() { false; ../show 'a b' c 4<<<'on four'; }
cd folder
umask 027
caller_of_it
shared=temporary caller_of_it | cat
echo "$(caller_of_it)"

echo "-- and changes nothing of its parent's"
script change <<'END'
cd /; umask 077; export shared=changed; exec >/dev/null; set +f; exported() { echo new; }; exit 300
END
./change
echo "$? ${PWD##*/} $(umask) $shared $(exported)" ${-//[^fu]}

echo "-- options"
script strict -eu <<<'echo $-; false; echo not reached'
./strict; echo $?
"$BASH" -e +h -o pipefail -c 'echo $- $0 $1 "$BASH_EXECUTION_STRING"; false | true; echo not reached' zero one
"$BASH" -x -c 'echo $(echo traced)'
ln -s "$BASH" sh
./sh -c 'shopt -o posix'
(export SHELLOPTS; "$BASH" -c 'echo $-')
echo 'from_file=yes' >startup
BASH_ENV=./startup "$BASH" -c 'echo $from_file'
first=$("$BASH" -c 'echo $RANDOM$RANDOM$RANDOM') second=$("$BASH" -c 'echo $RANDOM$RANDOM$RANDOM')
[[ $first != "$second" ]] && echo seeded apart
