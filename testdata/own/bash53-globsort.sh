# GLOBSORT is bash 5.3's.
exec 2>&1
mkdir d; cd d
printf 1234 >2; printf 1 >10; printf 12 >010; printf 12 >b; : >a; printf 123456 >-3
touch -m -d '2001-01-01 00:00:00.5' 2; touch -m -d '2001-01-01 00:00:00.25' b; touch -m -d 2002-01-01 10 010 a ./-3
touch -a -d 2004-01-01 ./*; touch -a -d 2003-01-01 a
for GLOBSORT in '' name + - -name size +size -size ' -size' mtime -mtime atime -atime numeric -numeric junk -junk Size; do
	echo "[$GLOBSORT]" *
done
GLOBSORT=nosort; printf '%s\n' * | sort | xargs
GLOBSORT=-size; compgen -G '[ab]'
f() { local GLOBSORT=-name; echo ?; }; f; echo ?
unset GLOBSORT; echo ?

mkdir ../e; cd ../e
seq 20000 >full; : >hollow; ln -s full link; ln -s nowhere lost
GLOBSORT=size; echo *
GLOBSORT=-blocks; echo *
until [[ new -nt hollow ]]; do touch new; done
touch -d 2000-01-01 new
GLOBSORT=-ctime; echo [hn]*
GLOBSORT=-mtime; echo [hn]*
