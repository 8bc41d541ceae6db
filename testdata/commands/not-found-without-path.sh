# Without a PATH a name is that of a file, so the handler is not called.
exec 2>&1
command_not_found_handle() { echo "handled $1"; return 9; }
(PATH=; nosuch; echo $?; command -p nosuch; echo $?)
(unset PATH; nosuch; echo $?)
(PATH=:; nosuch; echo $?)
