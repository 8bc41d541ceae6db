exec 2>&1
mkdir -p dir/sub; : >dir/file.c; : >dir/.hidden; : >data
list='one two'; show() { echo "$(compgen "$@" | tr '\n' '|')"; }
show -W '$list "$list" t{1,2} $((1 + 2)) * a;b [x]=y #z (p) a\ b $(echo "c )")'
show -W "$list three" -P '<' -S '>' t; show -W "$list three" -X '&h*' t; show -W "$list" -X '!*e'
IFS=: show -W 'a:b c:d'
compgen -W "$list" z; echo "$?"; compgen; echo "$?"
compgen -f dir/ | sort; compgen -d d; compgen -d dir/. | sort; compgen -G 'dir/*.c'
show -o dirnames di; show -o plusdirs -W dim di; show -o default da
alias lis=x; listing() { COMPREPLY=("$*" "$COMP_CWORD"); }; lists=(1)
show -v -a -A function -A arrayvar lis; show -k -b ca; show -A signal SIGUS; show -A setopt no; show -A shopt nocase
show -F listing word; show -C 'printf "%s\n"' word
compgen -F missing; echo "$?"
show -W "a=~ \$'b' \$[1+1]"; show -c di/; show -d '$PWD/'
