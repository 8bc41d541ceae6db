exec 2>&1
inner() { caller; for depth in 0 1 2 word; do caller $depth; echo "$?"; done; }
outer() { inner; }
outer
caller; caller 0; echo "$?"
echo 'caller 0; outer' >lib; . ./lib
