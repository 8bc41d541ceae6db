# Operators need no blanks, and the longest one is taken.
echo a>f&&echo b>>f&&cat<f|tr a-z A-Z||echo no
printf '[%s]' a'b c'"d e"f	tab '|&<>()$"' "|&<>()'*?=~" ${unset:-a b}c
echo
echo "${unset:-"}"}" ${unset:-${unset:-inner}}
# Only digits that stand alone and touch the operator name a descriptor.
echo a2>f
echo 2 >>f
cat f
# An assignment comes before the command's name, and its = is not quoted.
echo a=b
=x
echo $?
a'='b
echo $?
_under_9=name
echo $_under_9 $_under_9x. $1x
# A word is expanded when its command runs, not when the line is read.
late=1 && echo $late
false ||

echo after blank lines
(

echo inside

)
