declares() { local a=1; echo "$_"; local b c=$a; echo "$_"; }
declares
for _ in x y; do echo "$_"; done
while :; do break; done
echo "$_"

# A prompt that cannot be expanded stays as it is.
prompt='a$((1/0))b'
{ echo "<${prompt@P}>" "$?"; } 2>/dev/null
{ set -x; [[ a = a && ! ( a == b ) ]]; set +x; } 2>&1
# Not as a process substitution: set -x shows one more level there.
