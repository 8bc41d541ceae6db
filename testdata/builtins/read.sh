exec 2>&1
show() { printf '%s:' $?; printf '[%s]' "$@"; echo; }
read <<< '  a\ b  '; show "$REPLY"
read -r <<< '  a\ b  '; show "$REPLY"
read a b <<< '  one   two  three  '; show "$a" "$b"
read a b c <<< 'one\ two'; show "$a" "$b" "$c"
read a b <<< $'one\\\ntwo th\\\\ree\nnext'; show "$a" "$b"
read a <<< 'one\ '; show "$a"; read a <<< 'one two\ '; show "$a"
for line in a:b: a:b:: a::b :a ' a : b : ' 'a\:b:c' : ''; do
	IFS=: read a b <<< "$line"; show "$a" "$b"
	IFS=': ' read a b <<< "$line"; show "$a" "$b"
	IFS=': ' read -a list <<< "$line"; show "${#list[@]}" "${list[@]}"
done
IFS= read a b <<< ' x y '; show "$a" "$b"
IFS=é read a b <<< 'èxéyéz'; show "$a" "$b"
printf 'no newline' | { read a; show "$a"; read a; show "$a"; }
printf 'end\\' | { read a; show "$a"; }
printf 'a\0b\nc\0d\0' | { read a; read -d '' b; read -rd '' c; show "$a" "$b" "$c"; }
read -d , a b <<< $'x\ny\\,z,w'; show "$a" "$b"
read -d '\' a <<< 'a\b'; show "$a"; read -a '' <<< x; echo $?
{ read -n 2 a; read -n 9 b; read -n 0 c; read -N 4 d e; cat; } <<< $'héllo\na \nbrest'; show "$a" "$b" "$c" "$d" "$e"
read -n 3 a <<< $'\\a\\\nb\\cd'; show "$a"; read -rn 3 a <<< '\a\b'; show "$a"
read -N 9 a <<< 'ab'; show "$a"; read -n 4 a b <<< 'a b c'; show "$a" "$b"
printf '\303x\303' | { read -n 1 a; read -n 1 b; printf '%q %q\n' "$a" "$b"; }
printf '1\n2\n3\n' > file; exec 3< file; read -u 3 a; head -n 1 <&3; read -u3 b; show "$a" "$b"
mkfifo fifo; exec 4<> fifo
read -t 0 -u 4; echo $?; echo -n part >&4; read -t 0 -u 4; echo $?; read -t .02 -u 4 a; show "$a"
TMOUT=0.01 read -u 4 a; show "$a"
trap 'echo trapped; echo late >&4' USR1; (sleep .1; kill -USR1 $$) & read -u 4 a; show "$a"; wait
read -p prompt -s -e -i start a <<< quiet; show "$a"
read 'list[1+1]' <<< element; show "${list[2]}"
declare -A table; read 'table[a b]' <<< v; declare -p table; read -a table <<< v; echo $?
declare -i n; read n <<< 1+2; echo $n; declare -ai sums; read -a sums <<< '1+1 2+2'; echo ${sums[@]}
readonly fixed; read a fixed b <<< '1 2 3'; echo $?; read fixed <<< 1; echo $?; read -a fixed <<< 1; echo $?
read 1x <<< 1; echo $?; read a 1x <<< 1; echo $?; read -a 1x <<< 1; echo $?; read '' <<< 1; echo $?
read -u 9; read -u x; read -n x; read -n -1; read -t x; read -t -1; echo $?; read -z; read -n; echo $?
read a < .; echo $?; read a <&-; echo $?; read a 0> file; echo $?
read -t 1 a < /dev/null; echo $?; read -t 0 < /dev/null; echo $?; read -n 0 < /dev/null; echo $?
# Not as a subshell: it waits for a signal sent to $$.
