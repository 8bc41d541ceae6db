exec 2>&1
echo -n a; echo -e 'b\tc\0101\x41' -n; echo -E 'a\n'; echo -eE 'a\n'; echo -- -n; echo -; echo -nx; echo -e 'a\cb' c; echo
shopt -s xpg_echo; echo 'a\tb'; echo -E 'a\tb'; set -o posix; echo -n 'a\tb'; set +o posix; shopt -u xpg_echo
echo closed >&-; echo $?; printf x > /dev/full; echo $?
printf '%s=%d\n' a 1 b; printf -- '-%s\n' x; printf '%d\n' 1x; echo $?
printf -v out '%03d|' 1 2; echo $out; printf -v out ''; declare -p out; printf -v out 'a\0b'; echo $out
printf -v 'list[1+1]' %s x; declare -p list; declare -A table; key='a b'; printf -v 'table[$key]' %s x; declare -p table
declare -i n; printf -v n 1+2; echo $n
printf 'abc%n\n' count; echo $count; printf '%n' 1x; echo $?
printf -v 1x a; echo $?; readonly fixed; printf -v fixed a; echo $?; printf; echo $?; printf -x; echo $?; printf -v x; echo $?
TZ=UTC+3 printf '%(%F %H)T\n' 86400; export TZ=UTC; printf '%(%H)T\n' 0
printf '\u00e9\n'; LC_ALL=C; printf '\u00e9\n'
