exec 2>&1
x=1; x[2]=3; x+=(4 [1]=z y); x[-1]+=q; x+=w; declare -p x
declare -A h; h=1; h+=2; h+=([a]+=2 [b]=3); declare -p h; h=([a]+=z); h+=(k v); declare -p h
h=([a]=1 stray); h=(a 1 [b]=2); declare -p h
x=(1 2 [-1]=3 [-5]=2 4); declare -p x
none=; x=([]=1 [@]=2 3); declare -p x; x=([$none]=1); declare -p x
declare -u upper=(a b); upper[3]=x; upper+=(y); declare -p upper
declare -iA sums=([a]=1+1); sums[a]+=2; sums+=([a]+=3); declare -p sums
declare -i n=010; n+=0x10; echo $n; n=; echo $n; n=1+; echo same line
RANDOM=42; echo $RANDOM; declare -p > /dev/null; echo $RANDOM; RANDOM=40+2; echo $RANDOM
f() { local RANDOM=1 FUNCNAME=x; echo $? $RANDOM $FUNCNAME; }; f
