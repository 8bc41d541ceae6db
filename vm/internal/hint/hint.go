// Package hint adds to an error message what helps a person at a terminal. Elsewhere messages stay exactly bash's.
package hint

import (
	"strconv"
	"strings"

	"bysh/ast/parser"
	"bysh/runtime"
	"bysh/runtime/builtin"
	"bysh/runtime/glob"
	"bysh/runtime/text"
)

func isWanted(sh *runtime.Shell) bool { return sh.Files.Get(2).IsTerminal() }

// PointAt shows the line of a syntax error with a caret under the fault, and where what was left open began.
func PointAt(sh *runtime.Shell, err *parser.Error, lineBase int32) {
	if !isWanted(sh) {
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
		sh.Warn("    " + visible(line) + "\n    " + indent + highlight(sh, "^") + "\n")
	}
	if opened := err.Opened; opened.Line > 0 && err.Incomplete {
		sh.Warn("    what is still open began on line " + strconv.Itoa(int(opened.Line+lineBase)) + "\n")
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

func highlight(sh *runtime.Shell, s string) string {
	if !sh.Lookup("NO_COLOR").IsEmpty() || sh.Lookup("TERM").String() == "dumb" {
		return s
	}
	return "\x1b[1;31m" + s + "\x1b[0m"
}

// SuggestCommand names the command that is closest to one that was not found, if any is close.
func SuggestCommand(sh *runtime.Shell, name string) {
	if !isWanted(sh) || len(name) < 2 || len(name) > 64 {
		return
	}
	const swap = 1 // the likeliest slip
	best, least := "", 2*(1+len(name)/7)+1
	for _, candidate := range commandNames(sh) {
		if gap := len(candidate) - len(name); gap < -2 || gap > 2 || candidate == name {
			continue
		}
		if d := text.EditDistance(name, candidate, swap); d < least || d == least && best != "" && candidate < best {
			best, least = candidate, d
		}
	}
	if best != "" {
		sh.Warn("    did you mean " + visible(best) + "?\n")
	}
}

func commandNames(sh *runtime.Shell) []string {
	names := builtin.Names(sh)
	for _, f := range sh.Functions() {
		names = append(names, f.Name)
	}
	for name := range sh.Aliases.All {
		names = append(names, name)
	}
	for dir := range strings.SplitSeq(sh.Path(), ":") {
		programs, _ := glob.Names(sh.Dir.Fd(), dir) // a directory that cannot be read has nothing to suggest
		names = append(names, programs...)
	}
	return names
}

// Lookalike names a character that a word processor or a web page has put in place of a plain one.
func Lookalike(name string) string {
	switch {
	case strings.ContainsAny(name, "\u00a0\u202f\u2007"):
		return " (the name contains a no-break space; retype it as a plain space)"
	case strings.ContainsAny(name, "‘’“”"):
		return " (the name contains curly quotes; retype them as plain quotes)"
	}
	return ""
}
