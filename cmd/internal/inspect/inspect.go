// Package inspect shows code without running it. Source goes in, and its tokens, its tree or its bytecode come out,
// as text, as JSON or as a page. Read inspect.go first, then listing.go.
package inspect

import (
	"io"
	"strings"

	"bysh/ast"
	"bysh/ast/parser"
	"bysh/cmd/internal/display"
	"bysh/compile"
	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/token"
	"bysh/vm"
)

// Show prints what the flag asks for, as far as the first syntax error, and returns the status.
func Show(m *vm.Machine, flag, name, source string) int {
	sh := m.Shell()
	painter := display.PainterFor(sh, sh.Files.Get(1))
	s := Read(m, name, source)
	var output string
	switch flag {
	case "--tokens":
		output = s.tokenText(painter)
	case "--ast":
		output = s.treeText(painter)
	case "--disasm=json":
		output = s.json()
	case "--disasm=html":
		output = s.page()
	default:
		output = s.listing(s.Sections(), painter, flag == "--disasm=explain")
	}
	sh.Builtin = flag
	status := sh.Print([]byte(output))
	if sh.Builtin = ""; s.err != nil {
		m.ReportSyntax(s.err, "")
		return 2
	}
	return status
}

// Script is source that has been parsed.
type Script struct {
	name, source string
	lines        []string
	lineStarts   []int32 // offsets
	firstLine    int32
	options      parser.Options
	compiler     *compile.Compiler
	commands     []*ast.List
	err          *parser.Error
}

// Read parses source as the machine would, up to the first syntax error.
func Read(m *vm.Machine, name, source string) *Script {
	options := m.ParserOptions()
	// Nothing is run, so "shopt -s extglob" would never take effect, nor would the script's own aliases.
	options.Extglob, options.KeepBodies, options.Alias, options.Warn = true, true, nil, nil
	s := newScript(name, strings.ReplaceAll(source, "\x00", ""), 1)
	s.options, s.compiler = options, m.Compiler()
	s.parse()
	return s
}

func newScript(name, source string, firstLine int) *Script {
	s := &Script{name: name, source: source, lines: strings.Split(source, "\n"), firstLine: int32(firstLine)}
	offset := 0
	for _, line := range s.lines {
		s.lineStarts = append(s.lineStarts, int32(offset))
		offset += len(line) + 1
	}
	return s
}

func (s *Script) parse() {
	p := parser.New(s.source, int(s.firstLine))
	for p.Options = s.options; ; {
		list, err := p.Next()
		if err != nil {
			if err != io.EOF {
				s.err = err.(*parser.Error)
			}
			return
		}
		s.commands = append(s.commands, list)
	}
}

// Sections compiles the commands. The first section has them all; those of the code inside them follow.
func (s *Script) Sections() []bytecode.Section {
	lister := bytecode.Lister{Names: s.compiler.Symbols.Variables, Body: s.compiler.Body}
	sections := []bytecode.Section{{}}
	for _, command := range s.commands {
		listed := lister.List("", s.compiler.Command(command))
		sections[0].Rows = append(sections[0].Rows, listed[0].Rows...)
		sections = append(sections, listed[1:]...)
	}
	return sections
}

// line returns the text of a line, and whether there is such a line.
func (s *Script) line(number int32) (string, bool) {
	if i := int(number - s.firstLine); 0 <= i && i < len(s.lines) {
		return s.lines[i], true
	}
	return "", false
}

// column counts bytes, from 1.
func (s *Script) column(pos token.Pos) int {
	if i := int(pos.Line - s.firstLine); 0 <= i && i < len(s.lineStarts) {
		return max(1, int(pos.Offset-s.lineStarts[i])+1)
	}
	return 1
}

// Command is the disasm command, which lists functions. It is a vm.Fallback, so any other of that name comes first.
func Command(sh *runtime.Shell, args []string) (status int, found bool) {
	if args[0] != "disasm" {
		return 0, false
	}
	defer func(outer string) { sh.Builtin = outer }(sh.Builtin)
	sh.Builtin = args[0]
	names, explain := args[1:], false
	if len(names) > 0 && (names[0] == "-e" || names[0] == "--explain") {
		names, explain = names[1:], true
	}
	if len(names) > 0 && names[0] == "--" {
		names = names[1:]
	} else if len(names) > 0 && strings.HasPrefix(names[0], "-") {
		names = nil
	}
	if len(names) == 0 {
		sh.Warn("disasm: usage: disasm [-e] function ...\n")
		return 2, true
	}
	for _, name := range names {
		if f := sh.Function(name); f == nil {
			status = sh.Fail(name, "not a function")
		} else if sh.Print([]byte(functionListing(sh, f, explain))) != 0 {
			return 1, true
		}
	}
	return status, true
}

func functionListing(sh *runtime.Shell, f *runtime.Function, explain bool) string {
	source, line := f.Body.Source()
	s := newScript(f.File, source, line+int(f.LineBase))
	s.options = parser.Options{Syntax: &sh.Dialect.Syntax, Extglob: true, Posix: sh.Is(runtime.Posix), KeepBodies: true}
	s.compiler = vm.CompilerOf(sh)
	s.parse()
	sections := s.Sections()
	sections[0].Title = "function " + f.Name
	return s.listing(sections, display.PainterFor(sh, sh.Files.Get(1)), explain)
}
