//go:build linux

package awk

import (
	"strings"

	"bysh/runtime/internal/regex"
	"bysh/runtime/internal/utility"
	"bysh/runtime/text"
)

// expression is a regular expression that gawk and mawk read alike. It matches bytes.
type expression struct {
	source    string
	literal   string        // if that is all there is to it
	atStart   *regex.Regexp // for a search from the start of a text
	later     *regex.Regexp // for a search in the rest, where ^ cannot match
	hasAnchor bool
	hasSet    bool // a dot or a bracket expression, to which the size of a character matters

	hasInnerAnchor bool // it is in a group, where gawk may let it match at a newline
	isIntricate    bool // it has a group, alternatives and a repeat
	choices        int  // how many repeats and bars it has
	misleadsMawk   bool // which then may not find the leftmost, longest match
}

const (
	metacharacters    = `\^$.[]|()*+?{}`
	longestExpression = 512
)

func compileExpression(source string) (*expression, error) {
	if source == "" || len(source) > longestExpression || !text.IsASCII(source) {
		return nil, errDiffers
	}
	e := &expression{source: source}
	if !strings.ContainsAny(source, metacharacters) {
		e.literal = source
		return e, nil
	}
	e.isIntricate = strings.Contains(source, "(") && strings.Contains(source, "|") && strings.ContainsAny(source, "*+?")
	translated, isCovered := e.translate(source)
	if !isCovered {
		return nil, errDiffers
	}
	e.misleadsMawk = e.choices > 1 && !e.trimsEnds()
	var err error
	e.atStart, err = regex.Compile(strings.ReplaceAll(translated, startAnchor, "^"), 0)
	e.later = e.atStart
	if err == nil && strings.Contains(translated, startAnchor) {
		e.later, err = regex.Compile(translated, 0)
	}
	if err != nil {
		return nil, utility.ErrFails
	}
	return e, nil
}

// trimsEnds reports whether the expression is like ^[ \t]+|[ \t]+$, which is common and which mawk gets right.
func (e *expression) trimsEnds() bool {
	first, second, _ := strings.Cut(e.source, "|")
	run, isAtEnd := strings.CutSuffix(second, "+$")
	return isAtEnd && first == "^"+run+"+" && e.choices == 3 && !strings.Contains(run, "(")
}

// startAnchor stands for ^ in a translation. Left as it is, it never matches, since no text holds NUL.
const startAnchor = "\x00"

// translate returns the expression in the matcher's syntax, and reports whether it is covered.
func (e *expression) translate(s string) (string, bool) {
	var out strings.Builder
	depth := 0
	isBranchEmpty, mayRepeat := true, false
	groupMayBeEmpty := false // mawk mishandles a repeat of such a group
	for s != "" {
		b, piece, size := s[0], s[:1], 1
		isCovered := true
		switch b {
		case '\\':
			piece, size = translateEscape(s)
		case '[':
			piece, size = translateBracket(s)
		case '^':
			piece, isCovered = startAnchor, isBranchEmpty
		case '$':
			isCovered = len(s) == 1 || s[1] == '|' || s[1] == ')'
		case '*', '+', '?':
			isCovered = mayRepeat
		case '(':
			groupMayBeEmpty = groupMayBeEmpty && depth > 0
			depth++
		case ')':
			depth--
			isCovered = depth >= 0 && !isBranchEmpty
		case '|':
			isCovered = !isBranchEmpty
		case '{', '}':
			isCovered = false
		}
		if !isCovered || size == 0 {
			return "", false
		}
		e.hasAnchor = e.hasAnchor || b == '^' || b == '$'
		e.hasInnerAnchor = e.hasInnerAnchor || depth > 0 && (b == '^' || b == '$')
		if strings.IndexByte("*+?|", b) >= 0 {
			e.choices++
		}
		e.hasSet = e.hasSet || b == '.' || b == '['
		groupMayBeEmpty = groupMayBeEmpty || strings.IndexByte("^$*?", b) >= 0
		isBranchEmpty = b == '(' || b == '|'
		mayRepeat = strings.IndexByte("^$*+?(|", b) < 0 && (b != ')' || !groupMayBeEmpty)
		out.WriteString(piece)
		s = s[size:]
	}
	return out.String(), !isBranchEmpty
}

// translateEscape returns the size 0 for an escape that is not covered.
func translateEscape(s string) (piece string, size int) {
	if len(s) < 2 {
		return "", 0
	}
	if i := strings.IndexByte("tnr/-", s[1]); i >= 0 {
		return "\t\n\r/-"[i : i+1], 2
	}
	if strings.IndexByte(metacharacters, s[1]) >= 0 {
		return s[:2], 2
	}
	return "", 0
}

// translateBracket returns the size 0 for a bracket expression that is not covered.
func translateBracket(s string) (piece string, size int) {
	rest := strings.TrimPrefix(s[1:], "^")
	out := []byte(s[:len(s)-len(rest)])
	if strings.HasPrefix(rest, "]") || strings.HasPrefix(rest, ":") && strings.Contains(rest[1:], ":]") {
		return "", 0 // gawk warns of [:space:] without its outer brackets
	}
	for isFirst := true; rest != ""; isFirst = false {
		member, size := rest[:1], 1
		switch {
		case member == "]":
			return string(out) + "]", len(s) - len(rest) + 1
		case strings.HasPrefix(rest, "[:"):
			size = strings.Index(rest, ":]") + len(":]")
			member = rest[:size]
		case strings.HasPrefix(rest, "[.") || strings.HasPrefix(rest, "[="):
			return "", 0
		case member == `\`:
			if len(rest) < 2 || strings.IndexByte("tnr/", rest[1]) < 0 {
				return "", 0
			}
			member, size = translateEscape(rest)
		case len(rest) > 2 && rest[1] == '-' && isWordByte(rest[0]) && isWordByte(rest[2]):
			member, size = rest[:3], 3
		case member == "-" && !isFirst && !strings.HasPrefix(rest, "-]"):
			return "", 0
		}
		if member == "[" && size == 1 && !strings.HasPrefix(rest, "[]") || member == "\n" && size == 1 {
			return "", 0
		}
		out, rest = append(out, member...), rest[size:]
	}
	return "", 0
}

// patternOf returns nil after a failure.
func (m *machine) patternOf(n *node) *expression {
	if n.kind == constantNode && n.pattern != nil {
		return n.pattern
	}
	return m.compiled(m.toString(m.eval(n)))
}

func (m *machine) compiled(source string) *expression {
	const variant, compileCost = 1, 200 // the variant keeps it apart from a program of the same text
	if m.lastPattern != nil && m.lastPattern.source == source {
		return m.lastPattern
	}
	e, err := utility.Compiled(m.call, source, variant, compileExpression)
	m.spend(compileCost)
	if err != nil {
		m.fail(err)
	}
	m.lastPattern = e
	return e
}

// search is find for a caller to whom the place matters.
func (m *machine) search(e *expression, s string, from int) (start, end int, found bool) {
	start, end, found = m.find(e, s, from)
	if found && (e.isIntricate || start == end && strings.ContainsAny(e.source, "(|")) { // mawk may choose another match
		m.fail(errDiffers)
	}
	if found && e.misleadsMawk && !m.isGawk() {
		m.fail(errDiffers)
	}
	return start, end, found
}

func (m *machine) isGawk() bool {
	if m.programName == "" {
		m.programName = m.call.ProgramName()
	}
	return m.programName == "gawk"
}

// find finds the first match that starts at or after from.
func (m *machine) find(e *expression, s string, from int) (start, end int, found bool) {
	if m.err != nil {
		return 0, 0, false
	}
	if e.literal != "" {
		m.spend(1 + (len(s)-from)/128)
		i := strings.Index(s[from:], e.literal)
		return from + i, from + i + len(e.literal), i >= 0
	}
	if e.hasSet && from == 0 {
		m.needSingleBytes(s)
	}
	if e.hasInnerAnchor && strings.Contains(s, "\n") {
		m.fail(errDiffers)
	}
	matcher := e.atStart
	if from > 0 {
		matcher = e.later
	}
	m.spans, found = matcher.Match(s[from:], m.spans[:0])
	if !found {
		m.spend(4 + (len(s)-from)/4)
		return 0, 0, false
	}
	m.spend(4 + m.spans[1]/2)
	return from + m.spans[0], from + m.spans[1], true
}

func (m *machine) matches(e *expression, s string) bool {
	_, _, found := m.find(e, s, 0)
	return found
}
