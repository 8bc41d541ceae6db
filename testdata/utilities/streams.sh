# Utilities share offsets, pipes and statuses with the shell and with each other as programs do.
exec 2>&1
printf '%s\n' a b c d e >five

{ head -n 1; read -r line; echo "read $line"; sed 1q; cat; } <five
{ read -r line; wc -l; read -r line || echo at the end; } <five
cat five | { head -n 1; cat; echo the pipe is empty; }
{ read -r line; tr a-z A-Z; } <<END
x
y
END
exec 3<five
head -n 2 <&3 >/dev/null
bysh -c 'head -n 1' <&3
cat <&3
exec 3<&-

echo text | grep missing | sed p | cat
echo "${PIPESTATUS[*]}"
seq 200000 | head -n 1
echo "${PIPESTATUS[*]}"
seq 30000 | sort -rn | sed -n 2p
yes | head -n 2
seq 5000 | cat -s | tail -n 1
printf '%s\n' {1..20000} | tr -d 0 | wc -c
for i in 1 2 3; do echo "$i"; sleep 0.03; done | sed 's/^/slow /' | cat

# A write shows in the next read, and a failure comes with the program's own message and status.
exec 3<five
read -r line <&3
echo X | tee five >/dev/null
read -r line <&3 || echo truncated
mkdir one two
touch one/file
rmdir two one missing
echo "status $? $(echo *)"
rm one/file missing five
echo "status $? $(echo * one/*)"

# They see what a program would.
(umask 077; mkdir private; touch private/file; cd private; ls; stat -c %a . file)
(umask 0; mkdir open; stat -c %a open)
HIDDEN=1; SHOWN=2 printenv SHOWN HIDDEN
echo 'é' | LC_ALL=C wc -m
echo 'é' | wc -m
hash -r; cat </dev/null; cat </dev/null; hash | sed 's|/.*/||'
shopt -s lastpipe
echo kept | cat | read -r word
echo "$word"
