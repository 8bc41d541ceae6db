# The CHLD trap runs once for each child, and its own programs do not set it off for ever.
set -m
trap 'n=$((n + 1))' CHLD
/bin/true
/bin/true | /bin/true
echo "$n"
trap /bin/true CHLD
/bin/true
echo ended
