# Starts small programs, one after another.
export BYSH_INLINE=0
i=0
while [ $i -lt 120 ]; do
  /bin/true
  name=$(basename "/srv/data/file$i.txt" .txt)
  LANG=C expr "$i" + 1 > /dev/null
  i=$((i + 1))
done
echo "$name"
