touch file
echo $HOME * ~ `date` {a,b} "$x" '\' \$ a\ \ b "q\"q"
cat <<END
$HOME * `date`
END
ONE=1 TWO='t w o' printenv ONE TWO; printenv ONE
echo first > out; echo second >> out; cat < out
sh -c 'echo out; echo err >&2' &> both; cat both
(echo inner; echo more) > sub | cat; cat sub
(echo moved >&2) &> moved; cat moved
cat <&-; printenv ?
sh -c 'echo x' >&-; printenv ?
