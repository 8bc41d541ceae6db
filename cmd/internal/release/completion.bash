# Completes the command line of bysh, in bash and in bysh.
_bysh() {
  local current=$2 previous=$3 words=
  # COMP_WORDBREAKS makes the = of --flag=value a word of its own.
  if [[ ${COMP_WORDS[COMP_CWORD]} == = ]]; then
    current= previous+==
  elif [[ $previous == = ]]; then
    previous=${COMP_WORDS[COMP_CWORD - 2]}=
  fi
  case $previous in
    --dialect | --dialect=) words='bsh clash ish minishell xssh' ;;
    --subshells | --subshells=) words='auto process' ;;
    --disasm=) words='explain html json' ;;
    --trace=) words='html syscalls words' ;;
    [-+]o) words=$(compgen -A setopt) ;;
    [-+]O) words=$(compgen -A shopt) ;;
    *)
      [[ $current == -* ]] && words='--adopt --ast --coverage= --dialect --disasm --disasm= --help --no-optimize --noediting
        --noprofile --norc --posix --profile --profile= --rcfile --step --subshells= --tokens --trace --trace= --version'
      ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
  if [[ ${COMPREPLY[*]} == *= ]]; then
    compopt -o nospace 2> /dev/null
  fi
}
complete -o default -F _bysh bysh
