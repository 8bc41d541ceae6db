# Redirection.
exec 2>&1
export HOME=/home/h
# fresh moves a case into an empty folder.
fresh() { cd "$(mktemp -d "$PWD/XXXXXX")" || exit; }

(
	fresh
	echo a >f 2>&1 >g
	cat f g
	x='a b'
	echo >$x
	echo >$u
	echo >""
	echo >{a,b}
	echo a >&f
	cat f
	echo a 2>&f
	echo a 1>&g
	cat g
	echo a <&f
	echo >&9
	echo >&$x
	n=9
	echo >&$n
	echo >&"$n"
	echo >&""
	echo a 9999999999>f
	cat f
	echo >&99999999999
	echo 2>&$u
)

(
	fresh
	exec 3>f
	echo a >&3
	exec 4>&3-
	echo b >&3
	echo c >&4
	: 5>&4-
	echo d >&4
	exec 4>&-
	cat f
	exec 3<>f
	read l <&3
	echo e >&3
	cat f
	echo a >&-; echo $?
	cat <&-
	echo 3>&3
	echo 7>&7
)

(
	fresh
	set -C
	echo a >f
	echo b >f; echo $?
	echo c >|f
	echo d >/dev/null
	echo e &>f
	echo f >>f
	echo g >&f
	cat f
	ln -s no l
	echo >l
	: <>f; echo $?
)

(
	fresh
	cat >${u?x}; echo $?
	cat <$((1/0)); echo same $?
	(:) >${u?x}; echo $?
	set -u
	cat <<<$u; echo $?
	cat <$u; echo $?
	: <$u; echo n
)

(
	fresh
	f() { echo o; echo e >&2; }
	f &>f
	f &>>f
	cat f
	f |& cat
	f 2>/dev/null |& cat
	f 2>&1 >/dev/null | cat
	{ f; } 2>&-
	f >/dev/stderr 2>/dev/null
	f 3>&1 1>&2 2>&3
	echo a >/dev/fd/1
	echo 2 >f a
	echo a2>f
	cat f
	echo "2">f
	cat f
	echo \2>f
)

(
	fresh
	echo a >f
	exec 3<f 4<&3
	read -u4 x
	echo $x
	exec 3<&- 4<&-
	v=3
	exec 3>g
	echo b >&$v
	eval "exec $v>&-"
	cat g
	m=-
	exec 5>g
	exec 5>&$m
	echo >&5
	echo c >&"1"
	echo d 1>&01
	echo e 01>g
	cat g
	echo f > "$(echo g)"
	echo h >| g
	cat g
	echo i &>>g
	cat g
	echo j >&g 2>&1
	echo 1 2>g 3
	echo k>&2
)
