# A name with a slash is a path, to a binary or a script.
/bin/echo absolute
mkdir bin
printf \043!/bin/sh\necho\040script\040$1\n > bin/tool
bin/tool forbidden
echo $?
chmod +x bin/tool
./bin/tool relative
tool unlisted
echo $?
setenv PATH $PATH : $PWD /bin
tool listed
# What is not listed as a builtin is a program, and there is no control flow.
export X
echo $?
exit
echo $?
if true
echo $?
echo `pwd` a$(pwd) ? [a-z]in
chdir /usr
pwd
printenv PWD
# chdir takes HOME from the environment, not from a local variable.
set HOME /usr
chdir
ls bin
