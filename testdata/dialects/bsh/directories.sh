mkdir real; ln -s real link; touch top
cd link; dirs > ../where; cd; xargs basename < where
cd real | true; ls top
(cd real); ls top
cd real & wait; ls top
echo before; sleep 0.05 && echo only the and-or is in the background > late & wait; cat late
bysh --dialect bsh -c 'sh -c "exit 3" & wait' &> notices; tr -s 0-9 N < notices; grep -c '(3)' notices
