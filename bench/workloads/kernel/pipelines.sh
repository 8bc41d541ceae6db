# Short pipelines of programs, as configure scripts have.
export BYSH_INLINE=0
i=0
while [ $i -lt 70 ]; do
  echo "lib-name.$i" | sed 's/[-.]/_/g' | tr a-z A-Z
  cat <<END | grep -c "$i"
line $i
END
  i=$((i + 1))
done
