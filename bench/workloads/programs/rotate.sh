# Rotates a backup of each log, keeps three generations, and compresses what falls off the end.
set -e
mkdir backups
for round in 1 2 3 4; do
  for log in logs/host1?.log; do
    kept=backups/$(basename "$log")
    if [ -e "$kept.3" ]; then gzip -c "$kept.3" > "$kept.gz" && rm "$kept.3"; fi
    for generation in 2 1; do
      [ ! -e "$kept.$generation" ] || mv "$kept.$generation" "$kept.$(expr "$generation" + 1)"
    done
    cp "$log" "$kept.1"
    cmp -s "$log" "$kept.1"
    ln -sf "$(basename "$kept").1" "$kept"
    touch "backups/round$round"
  done
done
ls backups | wc -l
readlink backups/host10.log
rm -r backups
