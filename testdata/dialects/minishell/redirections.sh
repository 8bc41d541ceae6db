touch a.c b.c '[a].c'
echo *.c
echo ?.c [a].c [ab].c "*.c" *.none
name="two words"
echo whole > $name
cat "two words"
echo plain > *.c
cat '*.c'
echo one > f > g
echo two >> g
cat f g
ls missing 2> errors
wc -l < errors
sh -c 'cat <&9' 9< g
cat <<END && cat <<'RAW'
expanded $name
END
kept $name
RAW
sh -c 'cat <&3' 3<<END
numbered
END
echo unseen < missing
echo $?
> made
ls made
(echo grouped
echo twice) > both
cat both
