mkdir early late
printf '#!/bin/sh\necho late\n' > late/tool; chmod +x late/tool
PATH=$PWD/early:$PWD/late:$PATH
tool
# The cache answers until PATH is assigned.
printf '#!/bin/sh\necho early\n' > early/tool; chmod +x early/tool
tool
PATH=$PATH:/nowhere
tool
# A name with a slash is never looked up.
mkdir early/sub; cp early/tool early/sub/tool
sub/tool; echo $?
# With -c or a file, standard input holds no commands.
echo 'echo from input' | bysh --dialect clash -c 'echo from argument'
echo 'echo from file' > script; echo 'echo from input' | bysh --dialect clash script
