package vm

// What a message adds for a person at a terminal. Elsewhere messages stay exactly bash's.

import (
	"strconv"
	"strings"

	"bysh/ast/parser"
	"bysh/runtime/builtin"
	"bysh/runtime/glob"
)

func (m *Machine) advises() bool { return m.sh.Files.Get(2).IsTerminal() }

// pointAt shows the line of a syntax error with a caret under the fault, and where what was left open began.
func (m *Machine) pointAt(err *parser.Error) {
	if !m.advises() {
		return
	}
	if line := strings.TrimSuffix(err.SourceLine, "\n"); line != "" {
		before := line[:min(max(err.Column-1, 0), len(line))]
		indent := strings.Map(func(r rune) rune {
			if r == '\t' {
				return r
			}
			return ' '
		}, before)
		m.sh.Warn("    " + visible(line) + "\n    " + indent + m.highlight("^") + "\n")
	}
	if opened := err.Opened; opened.Line > 0 && err.Incomplete {
		m.sh.Warn("    what is still open began on line " + strconv.Itoa(int(opened.Line+m.lineBase)) + "\n")
	}
}

// visible keeps a script's control characters from driving the terminal.
func visible(s string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' && r != '\t' || r == 0x7f {
			return '?'
		}
		return r
	}, s)
}

func (m *Machine) highlight(s string) string {
	if !m.sh.Lookup("NO_COLOR").IsEmpty() || m.sh.Lookup("TERM").String() == "dumb" {
		return s
	}
	return "\x1b[1;31m" + s + "\x1b[0m"
}

// suggestCommand names the command that is closest to one that was not found, if any is close.
func (m *Machine) suggestCommand(name string) {
	if !m.advises() || len(name) < 2 || len(name) > 64 {
		return
	}
	best, least := "", 2*(1+len(name)/7)+1
	for candidate := range m.commandNames {
		if gap := len(candidate) - len(name); -2 <= gap && gap <= 2 && candidate != name {
			if d := distance(name, candidate); d < least || d == least && best != "" && candidate < best {
				best, least = candidate, d
			}
		}
	}
	if best != "" {
		m.sh.Warn("    did you mean " + visible(best) + "?\n")
	}
}

func (m *Machine) commandNames(yield func(string) bool) {
	sh := &m.sh
	names := builtin.Names(sh)
	for _, f := range sh.Functions() {
		names = append(names, f.Name)
	}
	for name := range sh.AllAliases {
		names = append(names, name)
	}
	for dir := range strings.SplitSeq(sh.Path(), ":") {
		programs, _ := glob.Names(sh.Dir.Fd(), dir) // a directory that cannot be read has nothing to suggest
		names = append(names, programs...)
	}
	for _, name := range names {
		if !yield(name) {
			return
		}
	}
}

// distance counts two for each letter added, dropped or changed, and one for the likeliest slip, two letters swapped.
func distance(a, b string) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = 2 * j
	}
	for i := range len(a) {
		older, old, row = old, row, older
		row[0] = 2 * (i + 1)
		for j := range len(b) {
			row[j+1] = min(old[j+1]+2, row[j]+2, old[j]+2*int(truth(a[i] != b[j])))
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}

// lookalikeHint names a character that a word processor or a web page has put in place of a plain one.
func lookalikeHint(name string) string {
	switch {
	case strings.ContainsAny(name, "\u00a0\u202f\u2007"):
		return " (the name contains a no-break space; retype it as a plain space)"
	case strings.ContainsAny(name, "‘’“”"):
		return " (the name contains curly quotes; retype them as plain quotes)"
	}
	return ""
}
