# The script's umask decides the mode of a new file, also of one made through a dangling link.
exec 2>&1
mkdir folder
for mask in 000 027 077; do
	ln -s "target$mask" "folder/link$mask"
	(umask $mask; : >"plain$mask"; : >"folder/link$mask")
	stat -c %a "plain$mask" "folder/target$mask"
done
(umask 000; : >plain077)
stat -c %a plain077
