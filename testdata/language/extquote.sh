# With extquote off, $'…' stays as it is in the word of "${name:-word}", though not in a pattern.
x=abc
line='echo "${u:-$'\''a\tb'\''}"'
before() { echo "${u:-$'a\tb'}"; }
eval "$line"
shopt -u extquote
after() { echo "${u:-$'a\tb'}" "${x:+$'\101'}" "${x#$'\141'}" "${x/b/$'\102'}" ${u:-$'\103'}; }
eval "$line"
before
shopt -s extquote
after
after | cat
