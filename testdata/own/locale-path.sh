# A locale on LOCPATH is installed. bash would need the real files, of which bysh asks only that they exist.
exec 2>&1
mkdir -p locales/qq_AA.utf8 files; : >locales/qq_AA.utf8/LC_CTYPE
export LOCPATH=$PWD/locales
cd files; : >B >a
probe='x=é; echo ${#x} *'
LC_ALL= LANG=qq_AA.UTF-8 "$BASH" -c "$probe"
LC_ALL=qq_AA.UTF-8; eval "$probe"
LC_ALL= LC_CTYPE=C LC_COLLATE=qq_AA.utf8; eval "$probe"

ranges() { for c in a A B c C d é 1; do [[ $c == [a-c] ]] && printf %s "$c"; case $c in [d-f]) printf '(%s)' "$c"; esac; done; echo '' [a-c]; }
LC_ALL=qq_AA.UTF-8; ranges
shopt -u globasciiranges; ranges
LC_ALL=C; ranges
