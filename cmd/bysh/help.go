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
  --adopt              also run the bash and sh scripts that it starts
  --subshells=process  make every subshell and child script a real process
  --no-optimize        compile without the optimiser, and start every utility
  --norc, --noprofile  skip the start-up files
  --rcfile FILE        read FILE instead of ~/.byshrc
  --noediting          read the terminal without the line editor

Showing code without running it:
  --tokens, --ast      the tokens, or the tree, with their positions
  --disasm             the bytecode
  --disasm=explain     the bytecode, with a sentence on each instruction
  --disasm=json        the bytecode, for tools
  --disasm=html        a page with source, tokens, tree and bytecode

Watching it run:
  --trace              print each instruction with the stack after it
  --trace=words        show each word going through the stages of expansion
  --trace=syscalls     show the system calls that start and join programs
  --trace=html         record the run in a page that steps through it
  --step               run under a small debugger
  --profile[=FILE]     report time by function and line; folded stacks to FILE
  --coverage=FILE      write the lines that ran to FILE, as LCOV

  --help, --version
`
