# Code as a compiler to shell emits it: its memory is a million variables, named inside $(( )).
top=1
allocate() { : $(($1 = top)) $((top += $2)); }
allocate table 1000000
p=$table
while [ $p -lt $top ]; do
  : $((_$p = p & 255)) $((_$((p + 1)) = p + 4)) $((_$((p + 2)) = 0)) $((_$((p + 3)) = 1))
  : $((p += 4))
done
p=$table sum=0
while [ $((p < top)) != 0 ]; do
  : $((sum += _$p))
  p=$((_$((p + 1)) + 36))
done
echo $sum
