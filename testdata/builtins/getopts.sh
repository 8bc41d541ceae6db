exec 2>&1
parse() {
	local OPTIND letters=$1 o
	shift
	while getopts "$letters" o "$@"; do echo -n "$o(${OPTARG-unset})$OPTIND "; done
	echo "end $o(${OPTARG-unset})$OPTIND"
}
parse ab:c -a -b one -btwo -acb three rest
parse ab: -z -b
parse :ab: -z -: -b
parse a -a -- -a
parse a -a - -a
parse a: -a '' -a -- x
parse a --long
parse '' -a
OPTERR=0 parse a: -z -a
set -- -xy -z
while getopts xyz o; do echo "outer $o"; parse ab -ab; done
OPTIND=1; getopts xyz o; OPTIND=1; getopts xyz o; echo $o
(getopts xyz o; echo $o); getopts xyz o; echo $o
OPTIND=9; getopts xyz o; echo $? $o $OPTIND
OPTIND=-1; getopts xyz o; echo $? $o $OPTIND
unset OPTIND; getopts xyz o; echo $? $o $OPTIND
OPTIND=1; getopts a: 1x -a v; echo $? $OPTARG $OPTIND
OPTIND=1; readonly fixed; getopts a fixed -a; echo $?
getopts a; echo $?; getopts -a b; echo $?
