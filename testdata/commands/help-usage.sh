exec 2>&1
help -s cd 'read*' sh; help -s 'p??d'; help nothing; echo "$?"
pwd --help | head -n 1; pushd --help >/dev/null; echo "$?"
