package vm

// Some dialects tell what they are doing: each line after substitution, and what it starts and returns.

import (
	"strconv"
	"strings"

	"bysh/ast"
	"bysh/ast/parser"
	"bysh/ast/printer"
	"bysh/compile/bytecode"
	"bysh/runtime/vars"
)

// executeNarrated is execute for a dialect that narrates, or gives notices of its own between lines.
func (m *Machine) executeNarrated(line ast.Command, code *bytecode.Code) bool {
	sh, text := &m.sh, ""
	if !sh.Dialect.QuietPrompts {
		sh.ReportEndedJobs()
	}
	if sh.ShowsLines || sh.DebugLevel > 0 {
		text = m.substituteWords(printer.Command(line))
	}
	if sh.ShowsLines {
		sh.Warn(text + "\n")
	}
	m.debug(1, "command", text)
	for pc := 0; pc < len(code.Instrs) && sh.DebugLevel >= 2; pc++ {
		in := code.Instrs[pc]
		m.debug(2, strconv.Itoa(pc), strings.TrimSpace(in.Op.String()+" "+code.Operand(in, sh.Symbols.Variables)))
	}
	more := m.execute(code)
	m.debug(1, "status", strconv.Itoa(sh.Status))
	if last := len(code.Instrs) - 2; last < 0 || code.Instrs[last].Op != bytecode.DETACH {
		sh.ReportEndedJobs()
	}
	return more
}

func (m *Machine) debug(level int, subject, text string) {
	if m.sh.DebugLevel >= level {
		m.sh.Warn("debug: " + subject + ": " + text + "\n")
	}
}

// debugStart tells of a command that has started in the process with the pid.
func (m *Machine) debugStart(pid int, args []string) {
	if m.sh.DebugLevel > 0 {
		m.debug(1, "pid "+strconv.Itoa(pid), strings.Join(args, " "))
	}
}

// substituteWords expands each word of a command's text. Such a dialect has no quotes, and its expansions no effects.
func (m *Machine) substituteWords(command string) string {
	height := len(m.x.Fields)
	for word := range strings.FieldsSeq(command) {
		if n, err := parser.Word(word, 1, m.ParserOptions()); err == nil && word[0] == '$' {
			m.x.Expand(m.compiler.Word(n))
		} else {
			m.push(vars.Str(word))
		}
	}
	words := vars.Strings(m.x.Fields[height:])
	m.x.Fields = m.x.Fields[:height]
	return strings.Join(words, " ")
}
