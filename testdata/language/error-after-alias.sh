# The message quotes the line that the script has.
for value in 'echo x )' 'echo "x'; do
  printf '%s\n' 'shopt -s expand_aliases' "alias a='$value'" 'echo 1; a y" ) and a good deal more text"' >faulty
  "$BASH" faulty 2>&1
done
