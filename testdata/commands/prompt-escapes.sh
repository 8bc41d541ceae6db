exec 2>&1
show() { printf '%q\n' "${1@P}"; }
HOME=$PWD; mkdir -p 'one/two/three/$(echo no)'; name=value
show '\w \W'; cd one/two/three/*; show '\w \W'
PROMPT_DIRTRIM=2; show '\w'; PROMPT_DIRTRIM=3; show '\w'
show '\a\e\r\n\101\1x\z\[x\]\'; show '\v \j \D{%%}\D'
show '$name \\$name \044name $(echo run) "quoted" `echo too`'
shopt -u promptvars; show '$name \W \\'
set -o emacs; show '\[x\]\n'
