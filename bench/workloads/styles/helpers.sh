# Small helpers called as $(helper), as most portable scripts return strings.
base() { printf '%s\n' "${1##*/}"; }
stem() { name=$(base "$1"); echo "${name%.*}"; }
larger() { if [ "$1" -gt "$2" ]; then echo "$1"; else echo "$2"; fi; }
i=0 longest=0
while [ $i -lt 200 ]; do
  object="$(stem "src/part$((i % 7))/unit$((i * i)).c").o"
  longest=$(larger "$longest" "${#object}")
  i=$((i + 1))
done
echo "$object $longest"
