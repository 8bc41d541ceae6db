echo   many	blanks   become one

echo 'no quotes' "here" back\slash a;b * ~ {x,y} -n # but comments
echo even#inside a word
echo a|b a>b a&b x=1
echo -n is a word
echo one two | tr a-z A-Z | rev > out
cat < out
tr A-Z a-z < out | rev > back
cat back
