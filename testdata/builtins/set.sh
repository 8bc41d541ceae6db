exec 2>&1
set a 'b c'; echo $# "$2"; set -f; echo $#; set +f --; echo $#
set -- -x; echo $1; set - one; echo $1; set -; echo $#; set +; echo $#; set + two; echo $1; set '' x; echo $#
set -fuo pipefail first; echo $- $1; set +fu +o pipefail
set -oo noglob nounset; echo $-; set +oo noglob nounset
set -f -z; echo $? $-
set -o nonsense; echo $?
set -i; echo $?
set -o | head -n 4; set +o | head -n 4
set -o vi; shopt -o emacs vi; set -o emacs; shopt -o emacs vi; set +o emacs
set -o posix; echo $POSIXLY_CORRECT $SHELLOPTS; set +o posix; echo ${POSIXLY_CORRECT-unset}
set -o ignoreeof; echo $IGNOREEOF; set +o ignoreeof
zz1='a b' zz2= zz3=$'\n' zz4=(1 '2 3') zz5="it's"; declare zz6; declare -A zz7=([k]=v); declare -a zz8; set | grep ^zz
set 1 2 3; shift; echo $@; shift 0; shift 3; echo $? $@; shift -1; echo $?; shift x; echo $?; shift -- 1; echo $@
shopt -s shift_verbose; shift 5; shift; shift; echo $?
shift 1 2; echo same line
(set -r; set +r; echo $?; PATH=/; echo not reached)
(set -r; . ./file; echo $?)
(set -o posix; set -o nonsense; echo survived); (set -o posix; shift 9; echo survived; shift x; echo survived)
shopt -s extglob nonsense nullglob; echo $?; shopt extglob dotglob; echo $?; shopt -p extglob dotglob
shopt -q extglob; echo $?; shopt -su extglob; echo $?; shopt -z; echo $?
shopt -so noglob; shopt -po noglob errexit; echo $?; shopt -os; shopt -uo noglob; shopt -o nonsense; echo $?; shopt -so nonsense; echo $?
shopt -s; shopt -pu | head -n 3; shopt | wc -l; shopt -s login_shell; shopt login_shell; echo $BASHOPTS
shopt -s compat43; echo $BASH_COMPAT; shopt -s compat44; shopt compat43 compat44; shopt -u compat44; echo $BASH_COMPAT
set -x; declare -a traced=(1 'a b' [5]=x) plain=1; export out=(1); set -; echo $-
