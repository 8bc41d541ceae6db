# Probes for features and records the answers, in the portable manner of a configure script.
results=
for option in --enable-threads --with-zlib=/opt/zlib --disable-nls --prefix=/usr/local --with-max-depth=12; do
  name=$(expr "x$option" : 'x--\([^=]*\)' | sed 's/[^a-z0-9]/_/g')
  value=$(expr "x$option" : '[^=]*=\(.*\)') || value=yes
  eval "option_$name=\$value"
  results="$results $name"
done
: > probe.h
for feature in $(sed 's/#.*//' project/features); do
  macro=HAVE_$(echo "$feature" | tr 'a-z./' 'A-Z__')
  rm -f trial.c trial.out
  cat probe.h - > trial.c <<END
#include <$feature>
int main(void) { return 0; }
END
  # The compiler's part, which no shell can shorten, is played by a checksum.
  if cksum < trial.c > trial.out && grep '^[0-9]*[02468] ' trial.out > /dev/null; then
    echo "#define $macro 1" >> probe.h
  else
    echo "/* #undef $macro */" >> probe.h
  fi
done
for name in $results; do eval "echo \"$name=\$option_$name\""; done | sort
grep -c define probe.h
rm -f trial.c trial.out probe.h
