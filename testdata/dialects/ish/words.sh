/usr/bin/env
setenv PATH /usr/bin:/bin
printf '[%s]' $HOME * ~ `x` (y) a\;b a\&b 'c | d'"e > f"g; echo # a comment
echo one;echo two|tr a-z A-Z>out;cat<out
echo more >> out; cat out
sh -c 'echo out; echo err >&2' >& both; sh -c 'echo again >&2' >>& both; cat both
sh -c 'echo err >&2' |& tr a-z A-Z
echo 2> two; cat two
