top=$PWD
mkdir -p real/deep base/found here
ln -s real/deep link
touch file
cd link
echo ${PWD#$top}
cd ..
echo [${PWD#$top}] ${OLDPWD#$top}
cd - > $top/printed
grep -c /link $top/printed
cd $top//./real/../real/
echo ${PWD#$top}
cd ../file/..
echo $? ${PWD#$top}
cd
CDPATH=:$top/base
cd found > $top/printed
grep -c /base/found $top/printed
cd
cd here
echo ${PWD#$top}
cd ./found
echo $?
cd $top/link
cd ../deep
echo $?
unset HOME
cd
echo $?
