# Pipelines whose stages are builtins and functions.
shout() { while read -r word rest; do echo "$word! $rest"; done; }
i=0
while [ $i -lt 200 ]; do
  printf '%s of %s\n' one $i two $i | shout | { read -r first; read -r second; echo "$second $first"; }
  i=$((i + 1))
done
