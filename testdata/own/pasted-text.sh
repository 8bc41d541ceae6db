# A syntax error names the character that only looks like a plain one.
exec 2>&1
try() { printf "$1" >pasted; "$BASH" pasted 2>&1 | head -n 1; }
try 'if true; then\n\302\240\302\240echo\n\302\240fi\n'
try 'if\302\240true; then :; fi\n'
try 'echo \342\200\234a (b)\342\200\235\n'
try 'echo "\342\200\234" ) # \302\240\n'
