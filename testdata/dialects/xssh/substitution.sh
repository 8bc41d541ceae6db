# A value is not substituted again.
printf set\040Y\040inner\necho\040$1\n > show-argument
printf \044Y | xargs bysh --dialect xssh show-argument
setenv JOINED a b c
printenv JOINED
setenv JOINED replaced
printenv JOINED
set LOCAL 1
printenv LOCAL
echo $?
# An empty local variable hides the environment's too.
set JOINED
echo a $JOINED b
set FILE target
echo named > $FILE
cat < $FILE
