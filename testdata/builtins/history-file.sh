exec 2>&1
# A script's history reaches the file when the script asks, or when it ends.
try() {
	echo "# $1"; shift
	echo old >file
	printf '%s\n' 'HISTFILE=file; set -o history' "$@" >script
	"$BASH" script
	cat file
}
try 'at the end' ': one' 'wc -l <file'
try 'appended once' ': one' 'history -a' 'wc -l <file'
try 'turned off' ': one' 'set +o history'
try 'no file' ': secret' 'unset HISTFILE'
try 'cleared' ': secret' 'history -c' ': two'
try 'more than the list holds' 'HISTSIZE=2' ': one' ': two' ': three'
try 'another file' ': one' 'HISTFILE=other' 'history -a' 'cat other'
try 'a file that cannot be written' 'HISTFILE=missing/file' 'history -s one' 'echo "status $?"'
