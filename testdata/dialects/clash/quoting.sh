printf '[%s]' a\ b \$x \; \\; echo
printf '[%s]' one\
two; echo
printf '[%s]' 'a \n $x `y` "z"' a'b'c; echo
x=value
printf '[%s]' "$x; `echo cmd` \$ \` \" \\ \a '" "joined \
here"; echo
printf '[%s]' "" '' $none $none; echo
echo "a quote may
span lines"
echo one;echo two|cat>file;cat<file
echo	tabs	 separate
