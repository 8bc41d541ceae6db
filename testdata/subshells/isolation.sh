# Each piece of state is changed inside every kind of subshell. It must look changed there, and unchanged outside.
exec 2>&1
top=$PWD
mkdir other

# check NAME CHANGE PROBE tries the change both written out, where the compiler sees it, and hidden in an eval.
check() {
  local name=$1 change=$2 probe=$3 form body before inside after faults=
  set -- one two three
  for body in "$change; { $probe; } >\"\$top/inside\" 2>&1" 'eval "$change"; eval "$probe" >"$top/inside" 2>&1'; do
    for form in '( BODY )' 'ignored=$( BODY )' '{ BODY; } | :'; do
      : >|$top/inside
      eval "$probe" >|$top/before 2>&1
      eval "${form/BODY/"$body"}"
      eval "$probe" >|$top/after 2>&1
      before=$(<$top/before) inside=$(<$top/inside) after=$(<$top/after)
      [[ $inside && $inside != "$before" ]] || faults+=" [no effect in $form]"
      [[ $after == "$before" ]] || faults+=" [leaked from $form]"
    done
  done
  echo "$name:${faults:- isolated}"
}

text=abc number=1 list=(a b c) sparse=([7]=x [90000]=y)
text+=def
declare -A table=([k]=v)
declare -n reference=text
export shared=outer
check scalar 'text=new' 'echo $text'
check append 'text+=ghi' 'echo $text'
check arithmetic '((number++))' 'echo $number'
check 'new variable' 'fresh=1' 'echo ${fresh-none}'
check unset 'unset text' 'declare -p text'
check attribute 'readonly number' 'declare -p number'
check element 'list[1]=B; list+=(d)' 'declare -p list'
check 'sparse array' 'unset "sparse[7]"' 'declare -p sparse'
check 'associative array' 'table[k]=w table[l]=x' 'echo ${table[k]} ${#table[@]}'
check nameref 'reference=through' 'echo $text'
check local 'name=inner' 'echo $name'
check global 'declare -g text=global' 'echo $text'
check environment 'export shared=inner' 'printenv shared'
check IFS 'IFS=b' 'printf "<%s>" $text'
check locale 'LC_ALL=C' 'letter=é; echo ${#letter}'
[[ ab =~ a ]]
check BASH_REMATCH '[[ ab =~ b ]]' 'echo $BASH_REMATCH'

greet() { echo hello; }
check function 'greet() { echo bye; }' 'greet'
check 'removed function' 'unset -f greet' 'type -t greet || echo none'
check 'function over a builtin' 'pwd() { echo mine; }' 'pwd'
check 'disabled builtin' 'enable -n true' 'type -t true'
alias short=long
check alias 'alias short=other' 'alias short'
check unalias 'unalias -a' 'alias short'
check option 'set -f -u' 'echo $-'
check pipefail 'set -o pipefail' 'false | true; echo $?'
check shopt 'shopt -s nullglob' 'echo x nothing*'
trap 'echo never' USR1
check 'signal trap' 'trap : USR1' 'trap -p USR1'
check 'ignored signal' 'trap "" USR2' 'trap -p USR2'
check 'EXIT trap' 'trap : EXIT' 'trap -p EXIT'
check 'ERR trap' 'trap : ERR' 'trap -p ERR'
check directory 'cd other' 'echo $PWD $OLDPWD o*; /bin/pwd'
check 'directory stack' 'pushd -n other >/dev/null' 'dirs'
check umask 'umask 077' 'umask; sh -c umask'
exec 5>/dev/null
check 'opened descriptor' 'exec 6>/dev/null' ': 2>/dev/null >&6; echo $?'
check 'closed descriptor' 'exec 5>&-' ': 2>/dev/null >&5; echo $?'
check limit 'ulimit -S -n 77' 'ulimit -S -n; sh -c "ulimit -S -n"'
check shift 'shift' 'echo "$@"'
check arguments 'set -- x' 'echo "$@"'
hash -p /bin/cat tool
check 'PATH cache' 'hash -p /bin/ls tool' 'hash -t tool'
check PATH 'PATH=/nowhere' 'hash -t tool'
complete -W w tool
check completion 'complete -W x tool' 'complete -p tool'
getopts abc letter -abc
check getopts 'getopts abc letter -abc' '(getopts abc letter -abc; echo $letter $OPTIND)'
