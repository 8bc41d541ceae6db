package inspect

import (
	"strconv"
	"strings"

	"bysh/cmd/internal/display"
	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/vm"
)

// The columns of a listing. Notes stand after the longest operand, unless that is very long.
const (
	opcodeColumn   = 6
	opcodeWidth    = 10
	lastNoteColumn = 44
)

// listing returns the sections as text, with each line of source above its instructions.
func (s *Script) listing(sections []bytecode.Section, painter display.Painter, explain bool) string {
	var out strings.Builder
	noteColumn := noteColumn(sections, explain)
	for _, section := range sections {
		if section.Title != "" {
			if out.Len() > 0 {
				out.WriteByte('\n')
			}
			out.WriteString(painter.Paint(display.Heading, display.Visible(section.Title)+":") + "\n")
		}
		var shown place
		for i, at := range locate(section.Rows) {
			for _, line := range s.linesAbove(at, &shown) {
				out.WriteString(painter.Paint(display.Source, line) + "\n")
			}
			row, line := &section.Rows[i], display.Line{Painter: painter}
			layOut(&line, row, explain)
			if explain {
				line.Add(noteColumn, display.Faint, "; "+explanation(row))
			} else {
				line.Add(noteColumn, display.Faint, notes(row))
			}
			out.WriteString(line.String())
		}
	}
	return out.String()
}

// linesAbove returns the lines of source for a place, unless they are among those shown last.
func (s *Script) linesAbove(at place, shown *place) (lines []string) {
	if at.first == 0 || shown.first <= at.first && at.last <= shown.last {
		return nil
	}
	first := at.first
	if shown.first <= first && first <= shown.last {
		first = shown.last + 1
	}
	for number := first; number <= at.last; number++ {
		if text, ok := s.line(number); ok {
			lines = append(lines, strings.TrimSpace("# "+strconv.Itoa(int(number))+": "+strings.TrimSpace(display.SourceLine(text))))
		}
	}
	*shown = at
	return lines
}

func noteColumn(sections []bytecode.Section, explain bool) (column int) {
	for _, section := range sections {
		for i := range section.Rows {
			var line display.Line
			if layOut(&line, &section.Rows[i], explain); line.Width()+2 <= lastNoteColumn {
				column = max(column, line.Width()+2)
			}
		}
	}
	return column
}

func layOut(line *display.Line, row *bytecode.Row, withFlags bool) {
	if row.Label != "" {
		line.Add(0, display.Label, row.Label+":")
	}
	column := opcodeColumn + 2*row.Depth
	line.Add(column, display.Opcode, row.Op.String())
	line.Add(column+opcodeWidth, display.Value, display.Visible(row.Operand))
	if row.Target != "" {
		line.Add(column+opcodeWidth, display.Label, "-> "+row.Target)
	}
	if withFlags {
		line.Add(column+opcodeWidth, display.Faint, display.Flags(row.Instr))
	}
}

func notes(row *bytecode.Row) string {
	if row.See == nil {
		return display.Flags(row.Instr)
	}
	return strings.TrimSpace(display.Flags(row.Instr) + " (see " + strings.Join(row.See, ", ") + ")")
}

// explanation returns a sentence or two on what an instruction does.
func explanation(row *bytecode.Row) string {
	sentence := row.Meaning()
	if row.See != nil {
		sentence += " See " + strings.Join(row.See, ", ") + "."
	}
	return sentence
}

// Announce writes the listing of a command that is about to run, from an address on, to standard error.
func Announce(sh *runtime.Shell, code *bytecode.Code, from int32) {
	compiler := vm.CompilerOf(sh)
	lister := bytecode.Lister{Names: compiler.Symbols.Variables, Body: compiler.Body}
	sections := lister.List("", code)
	rows := sections[0].Rows
	for rows[0].Address < int(from) && len(rows) > 1 || rows[0].Op >= bytecode.NUMBER {
		rows = rows[1:]
	}
	if len(rows) > 1 { // there is more than END
		sections[0].Rows = rows
		sh.Warn(new(Script).listing(sections, display.PainterFor(sh, sh.Files.Get(2)), false))
	}
}
