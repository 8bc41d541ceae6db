# TZDIR is where the zone that TZ names is looked for.
exec 2>&1
# zone FILE NAME OFFSET writes a zone file with no transitions. The offset is two bytes of seconds.
zone() {
	{
		printf TZif
		printf '\0%.0s' {1..35}
		printf "\1\0\0\0\4\0\0$3\0\0$2\0"
	} >"$1"
}
mkdir -p one/Deep two
zone one/Home ONE '\x0e\x10'
zone one/Deep/Home DEE '\x2a\x30'
zone one/Universal UNI '\x38\x40'
zone two/Home TWO '\x1c\x20'
show() { printf "$1: %(%H %Z)T\n" 0; }

(export TZDIR=$PWD/one TZ=Home; show exported)
(export TZDIR=$PWD/two TZ=:Home; show colon)
(export TZDIR=$PWD/one TZ=Deep/Home; show nested)
(export TZDIR=$PWD/one TZ=../two/Home; show upwards)
(cd two; export TZDIR=. TZ=Home; show relative)
(TZDIR=$PWD/one; export TZ=Home; show unexported)
(export TZDIR=$PWD/one TZ=; show empty)
(export TZDIR=$PWD/one TZ=Asia/Tokyo; show 'no second database')
(export TZDIR=$PWD/one TZ=ABC-5; show rule)
(export TZDIR=$PWD/one TZ=$PWD/two/Home; show 'full path')
(TZDIR=$PWD/two TZ=Home show temporary)
(f() { local -x TZDIR=$PWD/one TZ=Home; show local; }; f)
(export TZDIR=$PWD/two TZ=Home; f() { local TZ TZDIR; show hidden; }; f)
TZDIR=$PWD/one TZ=Home bysh -c 'p="\D{%Z}"; echo "${p@P}"; HISTTIMEFORMAT="%Z "; history -s entry; history'
