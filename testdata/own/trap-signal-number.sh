# BASH_TRAPSIG is bash 5.3's.
trap 'echo "$BASH_TRAPSIG"; kill -USR2 $BASHPID; echo "$BASH_TRAPSIG"' USR1
trap 'echo "$BASH_TRAPSIG"' USR2 EXIT
kill -USR1 $BASHPID
echo "${BASH_TRAPSIG-unset}"
