package brace

import "strings"

// MaxNesting is how deep braces may nest.
const MaxNesting = 2000

// Parse reads a word's source text. It returns nil if the word has no braces to expand.
func Parse(raw string) *Expr {
	open := strings.IndexByte(raw, '{')
	if open < 0 || strings.IndexByte(raw[open:], ',') < 0 && !strings.Contains(raw[open:], "..") {
		return nil
	}
	p := parser{raw: raw, marks: findMarks(raw)}
	linkMarks(p.marks)
	e := p.word(0, len(raw), 0, 0)
	if !p.expands {
		return nil
	}
	e.tooDeep = p.tooDeep
	return &e
}

// A mark is an unquoted brace, comma or "..". Its links are indexes of marks, and all look only at the mark's own
// level of nesting. With them no text is scanned twice, however many braces fail to pair up.
type mark struct {
	at        int
	char      byte
	nextClose int // the first closing brace from here
	listClose int // the first closing brace from here that comes after a comma or ".."
}

// linkMarks fills in the links. The last mark is the end of the word, and stands for "none".
func linkMarks(marks []mark) {
	none := len(marks) - 1
	marks[none].nextClose, marks[none].listClose = none, none
	for k := none - 1; k >= 0; k-- {
		m, after := &marks[k], marks[k+1]
		switch m.char {
		case '{':
			after = marks[min(after.nextClose+1, none)]
			m.nextClose, m.listClose = after.nextClose, after.listClose
		case '}':
			m.nextClose, m.listClose = k, after.listClose
		default:
			m.nextClose, m.listClose = after.nextClose, after.nextClose
		}
	}
}

type parser struct {
	raw     string
	marks   []mark
	expands bool
	tooDeep bool
}

// word parses raw[from:to], whose first mark is k.
func (p *parser) word(from, to, k, depth int) Expr {
	var parts []part
	for start := from; p.marks[k].at < to; k++ {
		if p.marks[k].char != '{' {
			continue
		}
		closer := p.marks[k+1].listClose
		open, end := p.marks[k].at, p.marks[closer].at
		if end >= to || p.standsAlone(open, start) {
			continue
		}
		if depth >= MaxNesting {
			p.tooDeep, p.expands = true, true
			break
		}
		next := part{text: p.raw[from:open]}
		if inside := p.raw[open+1 : end]; hasComma(inside) {
			p.addChoices(&next, k, closer, depth)
		} else if next.sequence = parseSequence(inside); next.sequence != nil {
			next.count = next.sequence.count
		}
		if next.count > 0 {
			parts, from, p.expands = append(parts, next), end+1, true
		}
		k, start = closer, end+1
	}
	if from < to {
		parts = append(parts, part{text: p.raw[from:to], count: 1})
	}
	return newExpr(parts)
}

// standsAlone reports whether the brace at open is like find's {}, which opens nothing.
func (p *parser) standsAlone(open, start int) bool {
	const blanks = " \t\n"
	return (open == start || strings.IndexByte(blanks, p.raw[open-1]) >= 0) && strings.IndexByte(blanks+"}", p.raw[open+1]) >= 0
}

// addChoices parses each choice between the marks opener and closer.
func (p *parser) addChoices(list *part, opener, closer, depth int) {
	previous := opener
	for k := opener + 1; k <= closer; k++ {
		if p.marks[k].char == '{' {
			k = p.marks[k+1].nextClose
		} else if p.marks[k].char == ',' || k == closer {
			list.addChoice(p.word(p.marks[previous].at+1, p.marks[k].at, previous+1, depth+1))
			previous = k
		}
	}
}

// hasComma tells a list from a sequence as bash does: by any comma without a backslash, however nested or quoted.
func hasComma(text string) bool {
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case ',':
			return true
		}
	}
	return false
}
