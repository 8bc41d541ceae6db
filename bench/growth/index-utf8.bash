printf -v s '%*s' "$1" ''
s=${s// /é}
for ((i = 0; i < ${#s}; i++)); do [[ ${s:i:1} == é ]] && ((found++)); done
echo "$found"
