mkdir -p outer/inner
exec 7<outer
cd /dev/fd/7 && pwd && echo *
(cd inner && cd .. && basename "$(pwd -P)")
cd /dev/fd/8 2>/dev/null
echo $?
