// Package display lays out text for people: values and instructions go in, and aligned, safe and perhaps coloured
// lines come out. The listings, the tracer and the profiler share it. Read display.go first.
package display

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/fd"
	"bysh/runtime/vars"
)

// Colour is the parameter of a terminal's "select graphic rendition".
type Colour string

// What is shown in which colour.
const (
	Plain   Colour = ""
	Heading Colour = "1"
	Faint   Colour = "2"
	Source  Colour = "32"
	Label   Colour = "33"
	Opcode  Colour = "1;34"
	Value   Colour = "36"
)

// Painter says whether to use colour.
type Painter bool

// PainterFor returns the painter for output to a file.
func PainterFor(sh *runtime.Shell, file *fd.File) Painter {
	return Painter(file != nil && file.IsTerminal() && sh.Lookup("NO_COLOR").IsEmpty() && sh.Lookup("TERM").String() != "dumb")
}

// Paint returns s in a colour.
func (p Painter) Paint(colour Colour, s string) string {
	if !p || colour == Plain || s == "" {
		return s
	}
	return "\x1b[" + string(colour) + "m" + s + "\x1b[0m"
}

// Line is a line being laid out.
type Line struct {
	Painter
	text  strings.Builder
	width int
}

// Add writes s at a column or, if the line has passed that, after one blank.
func (l *Line) Add(column int, colour Colour, s string) {
	if s == "" {
		return
	}
	gap := max(column-l.width, min(l.width, 1))
	l.text.WriteString(strings.Repeat(" ", gap) + l.Paint(colour, s))
	l.width += gap + Width(s)
}

// Width returns how far the line has come.
func (l *Line) Width() int { return l.width }

// String returns the line with its newline.
func (l *Line) String() string { return l.text.String() + "\n" }

// Width counts the characters of s.
func Width(s string) int { return utf8.RuneCountInString(s) }

// Right returns s with enough blanks before it to fill the width.
func Right(s string, width int) string { return strings.Repeat(" ", max(0, width-Width(s))) + s }

// Visible writes control characters and stray bytes as escapes, so that a script cannot drive the terminal.
func Visible(s string) string {
	var out strings.Builder
	for len(s) > 0 {
		r, size := utf8.DecodeRuneInString(s)
		if unicode.IsControl(r) || r == utf8.RuneError && size == 1 {
			out.WriteString(strings.Trim(strconv.Quote(s[:size]), `"`))
		} else {
			out.WriteString(s[:size])
		}
		s = s[size:]
	}
	return out.String()
}

// SourceLine returns a line of source fit to show, with its tabs as blanks.
func SourceLine(line string) string {
	return Visible(strings.ReplaceAll(strings.TrimRight(line, " \t\r\n"), "\t", "    "))
}

// Shortened returns at most that many characters of s, the last of them an ellipsis if any were cut.
func Shortened(s string, limit int) string {
	count := 0
	for i := range s {
		if count++; count == limit && Width(s[i:]) > 1 {
			return s[:i] + "…"
		}
	}
	return s
}

// Quoted returns a value in quotes, cut short if it is long.
func Quoted(value string) string {
	const longest = 60
	if value = Visible(Shortened(value, longest)); strings.Contains(value, `"`) && !strings.Contains(value, "'") {
		return "'" + value + "'"
	}
	return `"` + strings.ReplaceAll(value, `"`, `\"`) + `"`
}

// Stack returns values from the bottom up. Of very many it shows the first and the last few.
func Stack(values []vars.Value) string {
	const ends = 12
	var shown []string
	for i := 0; i < len(values); i++ {
		if hidden := len(values) - 2*ends; i == ends && hidden > 1 {
			shown = append(shown, "…"+strconv.Itoa(hidden)+" more…")
			i += hidden
		}
		shown = append(shown, Quoted(values[i].String()))
	}
	return "[" + strings.Join(shown, " ") + "]"
}

// Flags returns the flags of an instruction, in brackets, or nothing.
func Flags(in bytecode.Instr) string {
	if names := in.FlagNames(); names != nil {
		return "[" + strings.Join(names, ", ") + "]"
	}
	return ""
}
