# Makes the files that the workloads read, in the working directory. It is not timed.
awk 'BEGIN {
  for (s = 0; s < 1500; s++) {
    printf "\n# Settings of service %d\n[service.%d]\n", s, s
    printf "  host = node%d.example.org\nport=%d   ; a remark\n", s % 40, 8000 + s % 100
    printf "title = \"Service number %d\"\nenabled = %s\n\tretries\t= %d\n", s, s % 3 ? "yes" : "no", s % 7
  }
}' > services.ini

awk 'BEGIN {
  split("north south east west", region); split("bolt nut washer screw rivet pin", item)
  for (i = 0; i < 50000; i++)
    printf "%d,%s,%s,%d,%d\n", i, region[i % 4 + 1], item[i * 5 % 6 + 1], i % 19 + 1, i * 53 % 997
}' > orders.csv

awk 'BEGIN {
  for (i = 0; i < 1500; i++) {
    printf "# Completes the arguments of tool%d.\n_tool%d() {\n", i, i
    print "    local cur=${1-} prev=${2-} word\n    local -a found=()\n    case $prev in"
    print "        --help | --version | -[hV]) return ;;"
    printf "        --level) found=({1..%d}) ;;\n", i % 9 + 1
    print "        *)\n            for word in --help --version --level \"--name=${USER:-nobody}\"; do"
    print "                [[ $word == \"$cur\"* && ! -e $word ]] && found+=(\"${word%%=*}\")\n            done\n            ;;\n    esac"
    print "    if ((${#found[@]} == 0)); then\n        printf \"%s: nothing for %q\\n\" \"$(basename \"$0\")\" \"$cur\" >&2"
    print "        return 1\n    fi\n    REPLY=${found[*]}\n}\n"
  }
}' > completions.bash

mkdir notes
i=0
while [ $i -lt 2000 ]; do
  echo "note $i" > "notes/$i.txt"
  i=$((i + 1))
done

mkdir project logs
awk 'BEGIN {
  print "name = \"sample\"\nversion = \"3.14.1\"" > "project/settings"
  print "# mode, source and folder" > "project/manifest"
  for (i = 0; i < 60; i++) {
    source = "part" i (i % 3 ? ".txt" : ".conf.in")
    print (i % 2 ? 644 : 755), source, "share/group" i % 7 > "project/manifest"
    for (line = 0; line < 30; line++) print "line " line " of release @VERSION@, series @MAJOR@" > ("project/" source)
    close("project/" source)
    print "sys/header" i ".h  # feature " i > "project/features"
  }
  for (s = 0; s < 30; s++)
    printf "[service%d]\nhost = node%d\nport = %d\nenabled = %s\n\n", s, s % 4, 8000 + s, (s % 3 ? "yes" : "no") > "project/services"
  for (host = 0; host < 40; host++) {
    file = "logs/host" host ".log"
    for (i = 0; i < 150; i++)
      printf "10:%02d:%02d user%d %s %d\n", i / 60, i % 60, (i * host) % 11, (i % (host + 3) ? "ok" : "fail"), (i * 37 + host) % 900 > file
    close(file)
  }
}'
