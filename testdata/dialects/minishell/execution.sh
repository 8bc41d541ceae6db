# Assignments and redirections may come in any order, and the words are expanded first.
> out name=new 2> errors printenv name
cat out
name=old
name=new echo $name
printenv name
echo $?
HOME=$PWD/changed
printenv HOME | grep -c /changed
false
$nothing
echo $?
false
name=value
echo $?
# A pipe is connected before the redirections.
echo to the file > out | wc -c
echo lost | cat < out
true | false
echo $?
true && sh -c 'exit 3' && echo no
echo $?
false || sh -c 'exit 4' || sh -c 'exit 5'
echo $?
(cd / && export inner=1)
ls out && printenv inner
(echo group && echo own > own) > group
cat group own
echo short > group
echo created >> new
ls missing 2>> new
cat group
wc -l < new
echo unseen > missing/file
echo $?
# A here-document ends only at a line that is its delimiter alone.
cat <<$name
 $name
$name.
'$name' "$name" * ~
$name
cat <<END
\"$name\" back\slash
END
cat <<E"N"D
$name
END
# A builtin comes before PATH, and a remembered program is looked for again if it has gone.
mkdir first second
printf '#!/bin/sh\necho %s\n' first > first/tool
printf '#!/bin/sh\necho %s\n' second > second/tool
chmod +x first/tool second/tool
cp first/tool first/export
PATH=$PWD/first:$PWD/second:$PATH
export name
tool
second/tool
PATH=$PWD/second:$PATH
tool
rm second/tool
tool
