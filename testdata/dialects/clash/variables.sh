a=short; a_b=long; a1=digit
echo $a_b ${a_b} $a1 ${a}1 $missing.
spaced="one  two	three
four"
printf '[%s]' $spaced x$spaced "$a"; echo
echo "[${no such name}]"
env 'odd.name=reached' bysh --dialect clash -c 'echo ${odd.name}'
bysh --dialect clash -c 'echo $0 $# $1 $2 $10; echo "$*"' name first 'second word'
bysh --dialect clash -c 'echo $0 $#'
echo 'echo $0 $# $1' > script; bysh --dialect clash script argument
echo 'echo $0 $#' | bysh --dialect clash
false; echo $?
false | true; echo $?
true | false; echo $?
# Only a variable that exists is marked for export.
export later; later=1; printenv later; echo $?
export later a; printenv later a
later=2; printenv later
unset later a never; printenv later; echo "$?$a"
HOME=/changed; printenv HOME
