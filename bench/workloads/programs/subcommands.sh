# A tool made of small scripts that start each other, as version managers and git's helpers are.
shell=$(readlink /proc/$$/exe)
mkdir -p libexec
script() { { echo "#!$shell"; cat; } >"libexec/$1"; chmod +x "libexec/$1"; }
script tool <<'END'
command=$1
shift
exec "${0%/*}/tool-$command" "$@"
END
script tool-setting <<'END'
case $1 in
  *[05]) echo system ;;
  *) echo "$1.0" ;;
esac
END
script tool-prefix <<'END'
version=$("${0%/*}/tool" setting "$1")
[ "$version" = system ] && echo /usr || echo "/opt/tool/$version"
END
i=0
while [ $i -lt 60 ]; do
  libexec/tool prefix $i
  i=$((i + 1))
done | cksum
