# bash would run these keys. bysh finds them, and runs nothing.
exec 2>&1
declare -A table
for key in '$(echo ran >&2)' '`echo ran >&2`'; do
  table[$key]=1
  test -v "table[$key]" && echo found
  let "table[$key]++"
  reference="table[$key]"
  echo "${!reference}"
done
test -v 'table[$(echo ran)]'
