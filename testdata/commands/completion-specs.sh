exec 2>&1
complete -o nospace -A function -vd -W "a 'b'" -P '' -X '!*.c' -F f cc; complete -D -C lister; complete plain
complete -p cc plain missing; complete -pD
compopt +o nospace -o filenames cc; compopt cc; (complete -r; complete); complete -r plain plain; complete | sort
compopt -o nospace; complete -o wrong x; complete -A wrong x; complete -f; echo "$?"
