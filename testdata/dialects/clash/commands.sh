exec 2>&1
mkdir first second home
printf '#!/bin/sh\necho first\n' > first/tool; printf '#!/bin/sh\necho second\n' > second/tool
chmod +x second/tool
old=$PATH
PATH=first:second; tool
PATH=first; tool; echo $?
/bin/chmod +x first/tool; PATH=first:second; tool
PATH=second:first; tool; first/tool
unset PATH; basename /default/path
PATH=$old
HOME=$PWD/home; cd; basename `pwd`; cd ..; cd nowhere; echo $?
nothing; echo $?
echo >
echo "goes on with $?"
bysh --dialect clash -c 'false; exit'; echo $?
bysh --dialect clash -c 'exit 7; echo unreached'; echo $?
echo false | bysh --dialect clash; echo $?
echo 'echo "open' | bysh --dialect clash; echo $?
for outside in the subset; do test $outside = the && echo ${outside^}; done
false
