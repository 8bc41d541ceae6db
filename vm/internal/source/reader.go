// Package source turns text that a running shell meets into code: scripts, the text of eval and traps, and single
// words. It reads one complete command at a time, because running a command may change how the next is parsed.
// Read reader.go first.
package source

import (
	"io"
	"strings"

	"bysh/ast"
	"bysh/ast/parser"
	"bysh/compile"
	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/expand"
	"bysh/token"
	"bysh/vm/internal/cache"
)

// Runner runs the commands that are read.
type Runner interface {
	// RunCommand runs one complete command, and reports whether the next should follow.
	// The tree is nil if the code comes from the cache. With isLast, the process has nothing more to do after it.
	RunCommand(tree ast.Command, code *bytecode.Code, isLast bool) (more bool)
	// LineBase is what $LINENO adds to the lines of the text being read.
	LineBase() int32
	// IsNested reports whether a function, eval, source, a trap or a subshell is running.
	IsNested() bool
}

// An origin says where text came from, for its syntax errors: one of these, "eval" or the name of a trap.
const (
	FromFile   = ""
	FromString = "-c"
)

// Reader reads source for one shell.
type Reader struct {
	sh       *runtime.Shell
	compiler *compile.Compiler
	runner   Runner

	warning func(line int, message string) // warn, bound once
	traps   int                            // how many actions have been run

	scripts    cache.Cache[script]
	subscripts cache.Cache[Subscript]
	templates  cache.Cache[expand.Word]
}

// NewReader returns a reader for the shell.
func NewReader(sh *runtime.Shell, compiler *compile.Compiler, runner Runner) Reader {
	return Reader{sh: sh, compiler: compiler, runner: runner}
}

// Options returns how source is to be read now.
func (r *Reader) Options() parser.Options {
	sh := r.sh
	if r.warning == nil {
		r.warning = r.warn
	}
	options := parser.Options{
		Syntax: &sh.Dialect.Syntax, Extglob: sh.Has(runtime.ExtGlob), Posix: sh.Is(runtime.Posix),
		NoComments: sh.Is(runtime.Interactive) && !sh.Is(runtime.Comments), Warn: r.warning,
		Keywords: sh.Is(runtime.Keyword), ASCII: !sh.Locale.UTF8, NoExtquote: !sh.Has(runtime.ExtQuote),
		Compat42: sh.IsCompatibleWith(42),
	}
	if sh.HasAliases() {
		options.Alias = sh.Aliases.Get
		options.LateAliases = !options.Posix
	}
	return options
}

// RunOnce runs text that will not be seen again.
func (r *Reader) RunOnce(text, origin string) { r.readCommands(parser.New(text, 1), origin, nil) }

// RunLines runs a script that must not be read further than it has run.
func (r *Reader) RunLines(readLine func(continued bool) (line string, ok bool)) {
	readLine = token.DecodeLines(readLine)
	readAndEcho := func(continued bool) (string, bool) {
		line, ok := readLine(continued)
		if ok {
			r.echo(line)
		}
		return line, ok
	}
	r.readCommands(parser.NewReader(readAndEcho, 1), FromFile, nil)
}

// echo does the work of set -v.
func (r *Reader) echo(text string) {
	if r.sh.Is(runtime.Verbose) && text != "" {
		r.sh.Warn(strings.TrimSuffix(text, "\n") + "\n")
	}
}

// readCommands parses, compiles and runs commands, adding them to record if that is not nil.
// It returns how many it met, good or bad.
func (r *Reader) readCommands(p *parser.Parser, origin string, record *script) (count int) {
	sh := r.sh
	once := disposer{reader: r, parser: p}
	for more := true; more; count++ {
		mode, cacheable := r.mode()
		if !cacheable {
			record = nil
		}
		p.Options = r.Options()
		p.Options.CheckOnly = sh.Is(runtime.NoExec) && !sh.Is(runtime.Interactive)
		list, err := p.Next()
		if sh.Is(runtime.Verbose) && !p.ReadsLines() {
			r.echo(p.Text())
		}
		switch {
		case err == io.EOF:
			if record != nil {
				record.complete = true
			}
			return count
		case err != nil:
			record = nil
			more = r.reject(err.(*parser.Error), origin)
			continue
		case p.Options.CheckOnly || sh.Is(runtime.NoExec) && !sh.Is(runtime.Interactive): // a trap may have set -n meanwhile
			record = nil
			p.Discard()
			continue
		}
		isLast := origin == FromString && p.AtEnd()
		if record == nil && count > 0 { // a lone command has nobody to leave its memory to
			more = once.run(list, isLast)
		} else {
			code := r.compiler.Command(list)
			if record != nil {
				record.commands = append(record.commands, compiledCommand{code, mode, p.Position()})
			}
			more = r.runner.RunCommand(list, code, isLast)
		}
		if sh.Is(runtime.OneCommand) && origin == FromFile && !r.runner.IsNested() {
			more = false
		}
	}
	return count
}
