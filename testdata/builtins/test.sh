exec 2>&1
t() { test "$@"; echo "$? test $*"; }
t; t ''; t -n; t !; t ! ''; t -z ''; t a b; t -q x; t ! !; t '(' ')'
t a = a; t ! = !; t ! -n ''; t '(' a ')'; t '(' = ')'; t a -a ''; t '' -o a; t a b c; t -n -a -n; t ! a b
t ! a = b; t '(' -z a ')'; t ! '(' a ')'; t a = a b; t -n a -a b; t a b c d; t a = a -a; t ! ! ! a
t a = b -o b = b -a ''; t '(' a -o '' ')' -a b; t '(' a = a -a b; t '(' a = a b ')'; t a -a b -q c; t ! a = a -o ! ''
t -z -a -z -a -z; t a -a b -a -f; t -t -a a -a b; t -t x; t '(' '(' a ')' ')'; t '(' ! ')' -a x; t '(' -n ')' -a x
t 1 -lt 2; t ' 1 ' -eq +1; t 010 -eq 10; t 0x1 -eq 1; t '' -eq 0; t 1 -eq b; t 9223372036854775808 -gt 1; t a '<' B; t a == a
touch -d yesterday old; echo x > new; ln -s new link
t new -nt old; t old -ot new; t new -nt missing; t link -ef new; t -L link; t -s old; t -d .; t -a new; t -x new
list=(a); declare -A table=([k]=1); t -v list; t -v 'list[1]'; t -v 'table[k]'; t -v 'list[@]'; t -v 1; t -o braceexpand; t -o nonsense
bracket=[; $bracket a; echo $?; $bracket; echo $?; $bracket ]; echo $?; $bracket '(' a = a -a b ]; echo $?; test --help; echo $?
