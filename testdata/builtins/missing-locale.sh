# A locale that is not installed changes nothing. No system has one for the language qq.
exec 2>&1
: >B >a
probe='x=é; echo ${#x} [aB]'
start() { echo "== $*"; env -u LC_ALL "$@" "$BASH" -c "$probe" 2>&1 | sed 's/^.*warning/warning/'; }
start LANG=qq_AA.UTF-8
start LC_ALL=qq_AA.UTF-8 LANG=C.UTF-8
start LC_CTYPE=qq_AA.UTF-8 LANG=C.UTF-8
start LC_COLLATE=qq_AA.UTF-8 LANG=C.UTF-8
start LC_CTYPE=C.UTF-8 LANG=qq_AA.UTF-8
start LC_CTYPE=C.UTF-8
start LC_CTYPE=C.UTF-8 LC_PAPER=qq_AA
start LC_ALL=C.UTF-8 LANG=qq_AA.UTF-8
start LC_ALL=C.utf-8
start LC_ALL=C.latin1

assign() { echo "== $1"; env -u LC_ALL LANG=C.UTF-8 "$BASH" -c "$1; $probe" shell; }
assign LANG=qq_AA
assign 'LANG=qq_AA; LANG='
assign 'LC_ALL=qq_AA; LC_ALL=qq_AA'
assign 'LC_ALL=C; LC_ALL=qq_AA.UTF-8'
assign 'LC_ALL=C; LC_CTYPE=qq_AA; unset LC_ALL'
assign 'LC_CTYPE=qq_AA; LC_COLLATE=qq_AB; LC_TIME=qq_AC; LC_NUMERIC=qq_AD; LC_MESSAGES=qq_AE; LC_PAPER=qq_AF'
assign 'LANG=qq_AA; LC_CTYPE=C'
assign 'LANG=qq_AA; LC_CTYPE=C; LC_CTYPE='
assign 'LANG=qq_AA; f() { local LC_COLLATE=C; }; f'
assign 'LANG=qq_AA; f() { local LC_ALL=C; }; f'
assign 'LANG=qq_AA; LC_ALL=C true'
assign 'LANG=qq_AA; LC_ALL=C env true'
assign 'LC_ALL=qq_AA true'
assign 'LC_ALL=qq_AA env true'
assign 'LC_CTYPE=qq_AA env true'
assign 'unset LANG; LC_CTYPE=qq_AA env true'
assign 'LANG=qq_AA; LC_COLLATE=C env true'
assign 'LC_ALL=qq_AA; LC_ALL=C env true'
