# An alias inside a command substitution is the one of the time that it runs.
exec 2>&1
shopt -s expand_aliases
alias greet='echo hello' begin='{' end='}'
show() {
  echo "[$(greet)] [`greet`] [$(echo "$(greet)")]"
  echo "$(greet) from a stage" | cat
  echo "$(greet) from a job" &
  wait
}
show
alias greet='echo goodbye'
show
unalias greet
greet() { echo function; }
show
echo "$(begin echo grouped; end)"
