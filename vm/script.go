package vm

// The outermost level: complete commands, one after another.

import (
	"bysh/ast"
	"bysh/ast/parser"
	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/token"
	"bysh/vm/internal/heap"
	"bysh/vm/internal/source"
)

// RunString runs the text of -c. The process may be replaced by its last program.
func (m *Machine) RunString(text string) { m.reader.RunOnce(text, source.FromString) }

// RunScript runs the content of a script.
func (m *Machine) RunScript(content string) {
	m.sh.Script = source.RecordedPath(&m.sh, m.sh.Script)
	m.reader.RunOnce(token.Decode(content), source.FromFile)
}

// RunLines runs a script that must not be read further than it has run.
func (m *Machine) RunLines(readLine func(continued bool) (line string, ok bool)) {
	m.sh.Script = source.RecordedPath(&m.sh, m.sh.Script)
	m.reader.RunLines(readLine)
}

// ParserOptions returns how source is to be read now.
func (m *Machine) ParserOptions() parser.Options { return m.reader.Options() }

// ReportSyntax writes a syntax error. The origin is "-c", "eval", the name of a trap, or empty for a file.
func (m *Machine) ReportSyntax(err *parser.Error, origin string) { m.reader.Report(err, origin) }

// Execute compiles and runs one complete command of the outermost level.
// Afterwards the shell is unwinding only if it is to exit, or was interrupted.
func (m *Machine) Execute(command ast.Command) { m.executeLine(command, m.compiler.Command(command)) }

// executeLine is execute for a command that has just been read.
func (m *Machine) executeLine(line ast.Command, code *bytecode.Code) (more bool) {
	m.work.Count(heap.Compile)
	if m.depth == 0 {
		m.sh.CommandsRead++
	}
	m.language.BeforeLine(line, code)
	more = m.execute(code)
	m.language.AfterLine(code)
	return more
}

// execute runs one complete command, and reports whether the next should follow.
func (m *Machine) execute(code *bytecode.Code) (more bool) {
	sh := &m.sh
	if sh.Is(runtime.NoExec) && !sh.Is(runtime.Interactive) {
		return true
	}
	outermost := m.depth == 0
	if outermost {
		m.listed = false
	}
	if sh.Is(runtime.Disasm) {
		m.listCode(code, 0)
	}
	m.runProtected(code, 0)
	if outermost && sh.Traps.HasExit { // for $BASH_COMMAND, if the script ends here
		m.traps.site = code.SiteAt(int32(len(code.Instrs) - 1))
	}
	u := &sh.Unwind
	if u.Kind == runtime.Abandon && (sh.Level == 0 || outermost) || u.Kind == runtime.Interrupt && u.Signal == 0 && outermost {
		sh.SetStatus(u.Count)
		*u = runtime.Unwind{}
	}
	return !sh.Unwinding()
}

// listCode is set -o disasm, for a command of the outermost level, from an address on.
func (m *Machine) listCode(code *bytecode.Code, from int32) {
	lister, ok := m.sh.Front.(interface {
		ListCode(sh *runtime.Shell, code *bytecode.Code, from int32)
	})
	if ok && m.depth == 0 && !m.listed {
		m.listed = true
		lister.ListCode(&m.sh, code, from)
	}
}
