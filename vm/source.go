package vm

// Source is read one complete command at a time, because running a command may change how the next is parsed.

import (
	"cmp"
	"io"
	"strings"

	"bysh/ast"
	"bysh/ast/parser"
	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/vars"
	"bysh/token"
)

// ParserOptions returns how source is to be read now.
func (m *Machine) ParserOptions() parser.Options {
	sh := &m.sh
	options := parser.Options{
		Syntax: &sh.Dialect.Syntax, Extglob: sh.Has(runtime.ExtGlob), Posix: sh.Is(runtime.Posix),
		NoComments: sh.Is(runtime.Interactive) && !sh.Is(runtime.Comments), Warn: m.warnOfSyntax,
		Keywords: sh.Is(runtime.Keyword), ASCII: !sh.Locale.UTF8,
	}
	if sh.HasAliases() {
		options.Alias = sh.Alias
	}
	return options
}

func (m *Machine) warnOfSyntax(line int, message string) {
	m.sh.Warn(m.sh.Where(line+int(m.lineBase)) + "warning: " + message + "\n")
}

// RunString runs the text of -c. The process may be replaced by its last program.
func (m *Machine) RunString(text string) { m.readCommands(parser.New(text, 1), "-c", nil) }

// RunScript runs the content of a script.
func (m *Machine) RunScript(content string) {
	m.readCommands(parser.New(token.Decode(content), 1), "", nil)
}

// RunLines runs a script that must not be read further than it has run.
func (m *Machine) RunLines(readLine func(continued bool) (line string, ok bool)) {
	readLine = token.DecodeLines(readLine)
	m.readCommands(parser.NewReader(func(continued bool) (string, bool) {
		line, ok := readLine(continued)
		if ok {
			m.echoInput(line)
		}
		return line, ok
	}, 1), "", nil)
}

// echoInput does the work of set -v.
func (m *Machine) echoInput(text string) {
	if m.sh.Is(runtime.Verbose) && text != "" {
		m.sh.Warn(strings.TrimSuffix(text, "\n") + "\n")
	}
}

// Execute compiles and runs one complete command of the outermost level.
// Afterwards the shell is unwinding only if it is to exit, or was interrupted.
func (m *Machine) Execute(command ast.Command) { m.executeLine(command, m.compiler.Command(command)) }

// executeLine is execute for a command that has just been read.
func (m *Machine) executeLine(line ast.Command, code *bytecode.Code) bool {
	if m.worked(compileWork); m.depth == 0 {
		m.sh.CommandsRead++
	}
	if d := m.sh.Dialect; d.Narrates || d.Ended != "" {
		return m.executeNarrated(line, code)
	}
	return m.execute(code)
}

// execute runs one complete command, and reports whether the next should follow.
func (m *Machine) execute(code *bytecode.Code) bool {
	sh := &m.sh
	if sh.Is(runtime.NoExec) && !sh.Is(runtime.Interactive) {
		return true
	}
	m.runProtected(code, 0)
	outermost := m.depth == 0
	if outermost && sh.Traps.HasExit { // for $BASH_COMMAND, if the script ends here
		m.traps.site = m.traps.lastCommand(code.SiteAt(int32(len(code.Instrs) - 1)))
	}
	if u := &sh.Unwind; u.Kind == runtime.Abandon && (sh.Level == 0 || outermost) || u.Kind == runtime.Interrupt && u.Signal == 0 && outermost {
		sh.SetStatus(u.Count)
		*u = runtime.Unwind{}
	}
	return !sh.Unwinding()
}

// script is the commands of a text that have been compiled so far.
type script struct {
	commands []compiledCommand
	complete bool
}

type compiledCommand struct {
	code *bytecode.Code
	mode parseMode
	end  token.Pos
}

// parseMode is all that the meaning of source depends on, provided that there are no aliases.
type parseMode struct {
	extglob, posix, keywords, utf8 bool
}

// cacheable returns the mode, and whether code compiled earlier in the same mode may stand for reading the source.
func (m *Machine) cacheable() (parseMode, bool) {
	sh := &m.sh
	return parseMode{sh.Has(runtime.ExtGlob), sh.Is(runtime.Posix), sh.Is(runtime.Keyword), sh.Locale.UTF8},
		!sh.HasAliases() && !sh.Is(runtime.Verbose)
}

// runText runs text that may well be run again, and returns its status. Errors name the origin, if there is one.
func (m *Machine) runText(text, origin string) int {
	if len(text) > cacheSize { // its code would only be kept to be thrown away
		if m.readCommands(parser.New(text, 1), origin, nil) == 0 {
			return 0
		}
		return m.sh.Status
	}
	known := m.caches.scripts.get(text)
	if known == nil {
		known = m.caches.scripts.put(text, new(script))
	}
	commands, complete := known.commands, known.complete
	done := 0
	for ; done < len(commands); done++ {
		if mode, ok := m.cacheable(); !ok || mode != commands[done].mode {
			break
		}
		if !m.execute(commands[done].code) {
			return m.sh.Status
		}
	}
	if done < len(commands) || !complete {
		p := parser.New(text, 1)
		if done > 0 {
			p.Seek(commands[done-1].end)
		}
		record := &script{commands: commands[:done:done]}
		done += m.readCommands(p, origin, record)
		*known = *record
	}
	if done == 0 {
		return 0
	}
	return m.sh.Status
}

// readCommands parses, compiles and runs commands, adding them to record if that is not nil.
// It returns how many it met, good or bad.
func (m *Machine) readCommands(p *parser.Parser, origin string, record *script) (count int) {
	sh := &m.sh
	for more := true; more; count++ {
		mode, cacheable := m.cacheable()
		if !cacheable {
			record = nil
		}
		p.Options = m.ParserOptions()
		list, err := p.Next()
		if sh.Is(runtime.Verbose) && !p.ReadsLines() {
			m.echoInput(p.Text())
		}
		switch {
		case err == io.EOF:
			if record != nil {
				record.complete = true
			}
			return count
		case err != nil:
			record, more = nil, m.rejectSyntax(err.(*parser.Error), origin)
			continue
		case sh.Is(runtime.NoExec) && !sh.Is(runtime.Interactive):
			record = nil
			continue
		}
		code := m.compiler.Command(list)
		if record != nil {
			record.commands = append(record.commands, compiledCommand{code, mode, p.Position()})
		} else if origin == "-c" && p.AtEnd() {
			m.last = code
		}
		more = m.executeLine(list, code) && !(sh.Is(runtime.OneCommand) && m.depth == 0 && origin == "")
	}
	return count
}

// rejectSyntax reports a syntax error, and returns whether reading goes on.
func (m *Machine) rejectSyntax(err *parser.Error, origin string) bool {
	sh := &m.sh
	if sh.Unwinding() { // the input was cut short by a signal
		return false
	}
	m.ReportSyntax(err, origin)
	switch {
	case sh.Dialect.SurvivesSyntax:
		sh.SetStatus(sh.SyntaxStatus())
		return true
	case err.InArray && !sh.Is(runtime.Posix|runtime.ErrExit):
		sh.SetStatus(1)
		return true
	case err.InSubstitution && origin == "-c":
		sh.SetStatus(127)
	case !err.KeepsStatus || origin != "" && origin != "-c":
		sh.SetStatus(2)
	}
	if m.depth > 0 && sh.Is(runtime.Posix) && !sh.Is(runtime.Interactive) && !sh.Sheltered {
		sh.ExitWith(2)
	}
	return false
}

// ReportSyntax writes a syntax error. The origin is "-c", "eval", the name of a trap, or empty for a file.
func (m *Machine) ReportSyntax(err *parser.Error, origin string) {
	sh := &m.sh
	where, messages := sh.Where(int(err.Pos.Line+m.lineBase)), err.Messages
	if name := sh.SourceName() + ": "; sh.Is(runtime.Interactive) && !strings.Contains(where, ": line ") {
		messages = messages[:min(1, len(messages))]
	} else if origin != "" && where != "" {
		where = name + origin + ": " + strings.TrimPrefix(where, name)
	}
	for _, message := range messages {
		sh.Warn(where + message + "\n")
	}
	m.pointAt(err)
}

// eval runs text as if it stood at the given line.
func (m *Machine) eval(text, origin string, line int32) int {
	m.descend(cmp.Or(origin, "source"))
	lineBase, floor := m.lineBase, len(m.blocks)
	m.open(emptyBlock) // so that the commands inside leave this one's process substitutions open
	m.lineBase = line - 1
	m.indirect++
	status := m.runText(text, origin)
	m.indirect--
	m.closeBlocks(floor)
	m.lineBase = lineBase
	m.depth--
	return status
}

// source runs the content of a file.
func (m *Machine) source(path, content string, args []string) int {
	sh := &m.sh
	floor, callerArgs, given := len(m.blocks), sh.Args, vars.Strs(args)
	sh.Calls = append(sh.Calls, runtime.Call{Path: path, Line: m.line(), CallerArgs: callerArgs})
	m.open(sourceBlock)
	if args != nil {
		sh.Args = given
	}
	debug := sh.Traps.Debug
	if !sh.Is(runtime.FuncTrace) {
		sh.Traps.Debug = vars.Value{}
	}
	status := m.eval(token.Decode(content), "", 1)
	if !sh.Traps.Debug.IsSet() {
		sh.Traps.Debug = debug
	}
	m.closeBlocks(floor)
	if args != nil && (sh.Vars.InFunction() || isSuffix(sh.Args, given)) { // as in bash, those given by set stay
		sh.Args = callerArgs
	}
	sh.Status = status
	m.finishReturn(m.line())
	return sh.Status
}

// isSuffix reports whether part is what shift could have left of whole.
func isSuffix(part, whole []vars.Value) bool {
	return len(part) == 0 || len(whole) > 0 && &part[len(part)-1] == &whole[len(whole)-1]
}
