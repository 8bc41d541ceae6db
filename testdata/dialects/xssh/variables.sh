set X local
setenv X environment
echo $X
printenv X
setenv ONLY env
set XY$Z odd
echo $ONLY $XY$Z a$X $ $missing end
set JOINED a $X b
set EMPTY
set
setenv PATH $PATH :/opt/bin
printenv PATH | rev | cut -c1-9 | rev
setenv BLANK
setenv | grep -e BLANK -e ONLY -e JOINED
unsetenv ONLY
printenv ONLY
echo $? $ONLY
set PATH /nowhere
basename /a/local-path-is-not-searched
set C echo
$C named by a variable
echo $RANDOM $IFS $SHLVL none of those
