name=$(echo /a/b.c | cut -d/ -f3); echo "${name%.c}"
