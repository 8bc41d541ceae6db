setenv PATH /usr/bin:/bin
setenv EMPTY
setenv QUOTED 'two words'
setenv
printenv QUOTED
unsetenv QUOTED; unsetenv EMPTY; env
alias say 'echo said'; alias again say
alias
alias say
alias none
say this | cat; again
alias late 'echo aliased'; late
late
unalias late
late
mkdir -p sub/deep; touch sub/marker
cd sub; ls
cd deep | cat; ls marker
echo | cd deep; ls ../marker
cd; ls sub/marker
setenv LOST 1 | cat; echo | setenv KEPT 1; env
sleep 60 &
jobs
kill %1; fg %1
jobs
true; quit
echo unreached
