x=value
printf '[%s]\n' a;b back\slash `cmd` '$x "' "$x ' \" \$x" if {a,b} # a comment
echo joined\
up
echo 2">"a '2'>b
cat b
echo ${x}y $xy ${unset:-default} ${x:+set} ${#x} ${x%ue} ${x#v} ${new:=assigned} $new
echo ${x:-${never:=1}} [$never]
printf '[%s]\n' $empty "" "$empty"
list="  a  b "
printf '[%s]\n' $list
IFS=", "
list="a, b,,c"
printf '[%s]\n' $list "$list"
IFS=
printf '[%s]\n' $list
unset IFS
HOME="/my home"
path=~/a:~/b
printf '[%s]\n' ~ ~/x "~" $path
