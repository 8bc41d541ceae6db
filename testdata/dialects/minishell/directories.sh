top=$PWD
mkdir -p real/deep one/both two/both two/only both
ln -s real/deep link
cd link
pwd | sed "s|$top||"
# PWD is taken from the environment only if it names the working directory.
bysh --dialect minishell -c 'echo $PWD' | sed "s|$top||"
env PWD=/usr bysh --dialect minishell -c 'echo $PWD' | sed "s|$top||"
cd
echo $? [${PWD#$top}]
# The first directory of CDPATH that has the name wins.
CDPATH=$top/one/:$top/two
cd both > $top/printed
sed "s|$top||" $top/printed
cd only > $top/printed
sed "s|$top||" $top/printed
cd $top
cd ./both
echo ${PWD#$top}
cd ../real
cd deep
echo ${PWD#$top}
# A failure changes nothing, and writes only to standard error.
cd missing 2> $top/errors
echo $? ${PWD#$top} ${OLDPWD#$top}
wc -l < $top/errors
HOME=
cd
echo ${PWD#$top}
cd /..
pwd
# A path from the root may outgrow PATH_MAX.
cd $top
unset CDPATH
part=dddddddddddddddddddddddddddddddddddddddddddddddddd
part=$part$part$part$part
part=$part/$part/$part/$part/$part/$part/$part/$part
mkdir -p $part && cd $part && mkdir -p $part && cd $part && mkdir -p $part && cd $part
echo $?
test $PWD = $top/$part/$part/$part && echo the whole path
cd $top
rm -r d*
