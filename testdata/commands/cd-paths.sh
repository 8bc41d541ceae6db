exec 2>&1
top=$PWD
at() { echo "$? ${PWD#"$top"} from ${OLDPWD#"$top"}"; }
shown() { "$@" >"$top/out"; sed "s|$top||" "$top/out"; }
mkdir -p real/inner other/lib; ln -s real/inner link; : >file
cd link; at; shown pwd; shown pwd -P
cd ..; at
cd -P link/..; at
shown cd -; at
cd link; cd ../inner; at
cd "$top"; cd missing/..; at; cd file; cd file/..; cd $'a\nb'; cd a b; cd -x; at
cd ''; at
CDPATH=:$top/other; shown cd lib; at; cd "$top"; shown cd real; cd ./lib; unset CDPATH
shopt -s cdable_vars; place=$top/other; shown cd place; at
(unset HOME OLDPWD; cd; cd -)
(cd //; pwd; cd ///; pwd; cd /..; pwd)
(set -P; cd "$top/link"; at)
(readonly PWD; cd /; echo "$?"; pwd)
(mkdir gone; cd gone; rmdir ../gone; shown pwd; (pwd -P); cd -Pe .; echo "$?")
(set -r; cd /; echo "$?")
at
