// Package inspect shows code without running it. Source goes in, and a listing comes out. Read disasm.go first.
package inspect

import (
	"io"
	"strconv"
	"strings"

	"bysh/ast/parser"
	"bysh/compile/bytecode"
	"bysh/vm"
)

// Show prints what the flag asks for, and returns the status.
func Show(m *vm.Machine, flag, source string) int {
	sections, err := compileAll(m, source)
	m.Shell().Builtin = flag
	status := m.Shell().Print([]byte(listing(sections, source)))
	if err != nil {
		m.ReportSyntax(err, "")
		return 2
	}
	return status
}

// compileAll lists each complete command, up to the first syntax error. Their inner sections follow the last.
func compileAll(m *vm.Machine, source string) ([]bytecode.Section, *parser.Error) {
	compiler := m.Compiler()
	lister := bytecode.Lister{Names: compiler.Symbols.Variables, Body: compiler.Body}
	sections := []bytecode.Section{{}}
	p := parser.New(source, 1)
	p.Options = m.ParserOptions()
	p.Options.Extglob = true
	for {
		list, err := p.Next()
		if err == io.EOF {
			return sections, nil
		} else if err != nil {
			return sections, err.(*parser.Error)
		}
		listed := lister.List("", compiler.Command(list))
		sections[0].Rows = append(sections[0].Rows, listed[0].Rows...)
		sections = append(sections, listed[1:]...)
	}
}

func listing(sections []bytecode.Section, source string) string {
	var out strings.Builder
	lines := strings.Split(source, "\n")
	for _, section := range sections {
		if section.Title != "" {
			out.WriteString("\n" + section.Title + ":\n")
		}
		shown := int32(0)
		for _, row := range section.Rows {
			if line := row.Site.Line; line != shown && line >= 1 && int(line) <= len(lines) && row.Op != bytecode.END {
				out.WriteString("# " + strconv.Itoa(int(line)) + ": " + strings.TrimSpace(lines[line-1]) + "\n")
				shown = line
			}
			out.WriteString(rowText(row) + "\n")
		}
	}
	return out.String()
}

func rowText(row bytecode.Row) string {
	if row.Label != "" {
		row.Label += ":"
	}
	text := padded(row.Label, 6) + strings.Repeat("  ", row.Depth) + padded(row.Op.String(), 10) + row.Operand
	if row.Target != "" {
		text = padded(text, 0) + "-> " + row.Target
	}
	if row.Flags != nil {
		text = padded(text, 0) + "[" + strings.Join(row.Flags, ", ") + "]"
	}
	return strings.TrimRight(text, " ")
}

// padded returns s with blanks after it: at least one, and enough to reach the width.
func padded(s string, width int) string {
	if !strings.HasSuffix(s, " ") {
		s += " "
	}
	return s + strings.Repeat(" ", max(0, width-len(s)))
}
