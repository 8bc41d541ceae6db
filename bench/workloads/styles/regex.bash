# Takes versions, addresses and dates apart with =~.
semver='^v?([0-9]+)\.([0-9]+)\.([0-9]+)(-([0-9A-Za-z.]+))?$'
url='^(https?)://([^/:]+)(:([0-9]+))?(/.*)?$'
sum=0 early=0
for ((i = 0; i < 2000; i++)); do
  version=v$((i % 9)).$((i % 31)).$i
  ((i % 5)) || version+=-rc.$i
  if [[ $version =~ $semver ]]; then
    sum=$((sum + BASH_REMATCH[1] + BASH_REMATCH[3]))
    [[ -n ${BASH_REMATCH[5]} ]] && ((early++))
  fi
  [[ "https://node$i.example.org:$((8000 + i))/a/b" =~ $url ]] && sum=$((sum + BASH_REMATCH[4]))
  [[ "seen on 2020-03-$((10 + i % 19)) at noon" =~ ([0-9]{4})-([0-9]{2})-([0-9]{2}) ]] && day=${BASH_REMATCH[3]}
  [[ $i =~ ^[0-9]*5$ ]] && ((sum++))
done
echo "$sum $early $day"
