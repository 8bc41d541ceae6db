printf '%s\n' '# 10.0.0.1 gone' '  10.0.0.2 first second # remark' '$include more' 'bare sharp#name' >hosts
echo '10.0.0.3 included' >more
HOSTFILE=hosts
compgen -A hostname
