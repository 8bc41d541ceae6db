# Normalises paths with case and the trimming operators.
normalise() {
  rest=$1/ result=
  while [ -n "$rest" ]; do
    part=${rest%%/*} rest=${rest#*/}
    case $part in
      '' | .) ;;
      ..) result=${result%/*} ;;
      *) result=$result/$part ;;
    esac
  done
}
i=0 size=0
while [ $i -lt 4000 ]; do
  normalise "/usr/./local//lib$i/../share/doc/../man/man$((i % 8))/page.$i"
  size=$((size + ${#result})) i=$((i + 1))
done
echo "$size $result"
