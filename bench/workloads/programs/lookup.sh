# Answers questions about a settings file, with a helper that starts a pipeline for each, as init scripts do.
setting() {
  sed -n "/^\[$1\]/,/^\[/p" project/services | grep "^$2 *=" | head -n 1 | cut -d= -f2- | sed 's/^ *//; s/ *$//'
}
here=$(dirname "$(readlink -f "$0")")
test -d "$here" && uname -s
for service in $(grep '^\[' project/services | tr -d '[]'); do
  [ "$(setting "$service" enabled)" = yes ] || continue
  echo "$service listens on $(setting "$service" host):$(setting "$service" port)"
done
