package main

import "bysh/runtime"

const version = "bysh " + runtime.Version + ", a shell for the language of GNU bash, version 5.2\n"

const usage = `Usage: bysh [option...] [file [argument...]]
       bysh [option...] -c command [name [argument...]]
`

const help = usage + `
Runs a file, a command or standard input, in the language of bash 5.2.

Running:
  -c                   run the command given as the first operand
  -s                   read commands from standard input
  -i, -l, -r           be interactive, a login shell, or restricted
  -abefhmnptuvxBCEHPT  the options of set; + turns one off
  -o NAME, -O NAME     an option of set or of shopt, by name
  --posix              follow POSIX where bash differs, as when named sh
  --dialect NAME       speak clash, xssh, bsh, minishell or ish
  --subshells=process  make every subshell a real process
  --no-optimize        compile without the optimiser
  --norc, --noprofile  skip the start-up files
  --rcfile FILE        read FILE instead of ~/.byshrc
  --noediting          read the terminal without the line editor

Showing code without running it:
  --disasm             the bytecode

  --help, --version
`
