# ${ commands; } and ${| commands; } are bash 5.3's.
exec 2>&1
count=0
next() { echo "number $((++count))"; }
first=${ next; } second=${ next; }
echo "$first, $second, $count"
printf '<%s>' ${ next; } "${ next; echo; }" before${ echo in;}after "${ }"; echo

echo "-- it is a function without a name"
name=outer
got=${ local name=inner; echo "$name ${FUNCNAME-none}"; return 3; echo not reached; }
echo "$? $got $name"
inside() { local got=${ return 2; }; echo "$1 goes on"; got=${ shift; }; echo "$1"; }
inside a b

echo "-- programs, and output that is held open"
echo "${ echo one; sh -c 'echo two'; echo three | tr a-z A-Z; echo four; }"
echo "${ exec 7>&1; echo kept; }"; exec 7>&-
large=${ seq 50000; }; echo ${#large}

echo "-- in the middle of other work"
touch a.1 a.2 b.1
echo a.* a${ echo b.* >/dev/null; }.* "${ echo "x${ echo y; }"; }"
text=old; text=$text${ text=new; echo "+$text"; }; echo "$text"
echo $((1 + ${ echo $((2 * ${| REPLY=3; })); }))
[[ a == a && ${ [[ a == b ]]; echo c; } == c ]] && echo tested
cat <<END
${ echo in a document; } ${ { echo group; } }
END

echo "-- REPLY"
REPLY=outer
got=${| echo shown; REPLY=$'two\n\n'; }
printf '%q %s [%s]\n' "$got" "$REPLY" "${| :; }"

echo "-- errors"
(set -e; got=${ false; echo goes on; }; echo "$got"; got=${ false; }; echo not reached); echo $?
(trap 'echo at exit' EXIT; got=${ exit 4; }; echo not reached); echo $?
unfinished() { echo ${ name}; }
echo "a bad substitution is no error until it is expanded"

echo "-- listed and handed over"
listed() { echo ${ echo a; echo b
} "${| REPLY=c; }"; }
declare -f listed
listed & wait
