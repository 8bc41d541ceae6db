exec 2>&1
declare -i n=2+3; n+=4; declare -p n
declare -l low=MiXed; declare -u up=MiXed; declare -c cap=miXed; declare -p low up cap
declare -lu neither=MiXed; declare -p neither
declare -u low; low+=x; declare -p low
declare +i n; n+=1; declare -p n
declare empty; declare -a list; declare -A table; declare -p empty list table
declare -rx fixed='a "b" $c'; declare -p fixed
declare fixed=2; echo $?
declare +r fixed; echo $?
declare 1x=2 'a b' ok=1 ''; echo $? $ok
declare -p missing ok; echo $?
declare -z; echo $?
declare -t traced=$'a\nb'; declare -p traced
declare -ia sums=(1+1 2*3); declare -p sums
declare -i sums+=(4+4); declare -p sums
declare -a quoted='(1 "2 3" $ok)'; declare -p quoted
declare scalar='(1 2)'; declare -p scalar
declare quoted='(x y)'; declare -p quoted
declare -A pairs='([k]=v ["a b"]=c)'; declare -p pairs
declare 'element[1+1]=two' 'sized[9]'; declare -p element sized
declare 'element[3]=(x)'; declare -p element
declare -a 'element[4]=(x y)'; declare -p element
declare element[1]+=more element+=zero; declare -p element
declare -A 'keyed[a]=1' 'keyed[b=c]=2'; declare -p keyed
declare -a scalar; declare -p scalar
word=w; declare -A word; declare -p word
declare -A list; echo $?
declare -a table; echo $?
declare +a element; echo $?
declare -a keyed=(1); echo same line
declare -A element=([a]=1); echo same line
declare fixed=(1); echo same line
declare 'element[]=1' 'element[-9]=1' 'element[@]=1'; echo $?
declare -i bad=1+; echo same line
declare -ar frozen=(1 2); declare -p frozen
declare -A odd=(a 1 b); declare -p odd
declare -A | grep -v BASH_
declare -t
declare -ai
typeset -x shown=1; printenv shown; typeset +x shown; printenv shown; echo $?
kept=1 declare -x kept; declare -p kept
kept2=1 declare -r kept2; declare -p kept2
lost=1 declare -i lost; declare -p lost
lost=1 declare lost=2; declare -p lost
lost=1 declare -p lost
declare -a none=(); declare -A nothing=(); declare -p none nothing
declare -- -; echo $?
declare -p 'element[1]'; echo $?
declare member[0]=(1 2); echo same line
