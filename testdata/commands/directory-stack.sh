exec 2>&1
HOME=$PWD; mkdir a b c
popd; pushd; pushd +1; dirs +1; dirs -0
pushd a; pushd ../b; pushd ~/c
dirs -v; dirs -p +1; dirs -v -1; dirs +9; dirs -l | grep -c '~'
pushd; pushd +2; pushd -0; pushd +7; pushd missing; pushd a b
pushd -n /x; popd +1; popd -n; popd -0; popd +5
popd word; popd -x; pushd -x; dirs word; dirs -lv; echo "$?"
(popd; dirs -c; dirs); dirs
pushd -- ~/a; pushd -n +1; dirs; popd
dirs -c; dirs
