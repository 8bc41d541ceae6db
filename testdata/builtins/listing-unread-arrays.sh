# Listings show these arrays as they were last read, so that cd does not change what set prints.
"$BASH" -c '
show() { set >listing; grep -E "^($1)=" listing; }
show "BASH_ARG[CV]|DIRSTACK|GROUPS"
here=$PWD; cd /; : "$DIRSTACK" "$BASH_ARGC" "$BASH_ARGV"; cd "$here"
show "BASH_ARG[CV]|DIRSTACK"
' name one
"$BASH" -c 'shopt -s extdebug; f() { declare -a | grep "BASH_ARGV="; }; f two'
