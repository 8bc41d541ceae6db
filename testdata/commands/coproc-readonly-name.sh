# A coprocess cannot take a read-only variable, nor remove it when it ends.
declare -r kept=1
{ coproc kept { read -t 0.05; }; wait; } 2>/dev/null
declare -p kept
