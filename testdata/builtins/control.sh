exec 2>&1
break; echo $?; continue 2; echo $?
n=2; for i in 1 2; do for j in a b; do echo $i$j; continue $n; done; done
for i in 1 2; do for j in a b; do break 9; done; echo inner; done
for i in 1 2; do for j in a b; do continue 0; done; echo inner; done; echo $?
for i in 1 2; do eval break; done; echo $i
for i in 1 2; do break 1 2; done; echo same line
(for i in 1 2; do break x; done; echo survived); echo $?
f() { return "$@"; }; f 257; echo $?; f -1; echo $?; f x; echo $?; f -- 3; echo $?; f ''; echo $?
f 1 2; echo same line
return; echo $?
(exit 300); echo $?; (false; exit); echo $?; (exit x; echo survived); echo $?; (exit 1 2; echo survived); echo $?
(trap 'false; exit' EXIT; exit 4); echo $?
(trap "true; exit" ERR; (exit 5)); echo $?
(f() { false; return; }; trap 'f; echo $?' EXIT; exit 4)
logout; echo $?
false; eval; echo $?; false; eval ''; echo $?; eval -- echo a; eval -x; echo $?; eval 'echo a;' echo b
let a=1+1 b=a*2; echo $? $b; let 0; echo $?; let; echo $?; let 1+ c=1; echo $? $c; let -- -1; echo $?; let 1/0; echo $?
readonly fixed; let fixed=1; echo $?
echo 'echo "in $# $1"; return 3; echo no' > lib; set -- outer
. ./lib; echo $?; source lib a b; echo $1; . -- lib
mkdir dir; echo 'echo from path' > dir/lib; PATH=dir:$PATH; . lib; shopt -u sourcepath; . lib; shopt -s sourcepath
echo 'set -- changed' > setter; . ./setter a; echo $1
: > empty; false; . ./empty; echo $?
. missing; echo $?; . ./dir; echo $?; .; echo $?
(set -o posix; . empty; echo survived); (set -o posix; . ./missing; echo survived); (set -o posix; command . ./missing; echo survived)
exit 7
