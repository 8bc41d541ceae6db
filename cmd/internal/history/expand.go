package history

import (
	"errors"
	"slices"
	"strconv"
	"strings"
)

// maxExpansion bounds an expanded line, which each !# or :q can double.
const maxExpansion = 16 << 20

// An Expansion is a line after history expansion.
type Expansion struct {
	Line      string
	Changed   bool // the shell shows a changed line before it runs it
	PrintOnly bool // :p was given: show and record the line, but do not run it
}

// An expander holds the state of one call of Expand.
type expander struct {
	*List
	line      string
	pos       int
	bang      byte
	quote     byte // the open quote, or 0
	out       []byte
	printOnly bool
}

// Expand performs history expansion on a line. If the line continues a command,
// earlier holds the lines before it, which may have opened a quote or a
// here-document. An error's text is bash's message without the shell's name.
func (l *List) Expand(line, earlier string) (Expansion, error) {
	special := [3]byte{'!', '^', '#'}
	if chars, set := l.shell.Var("histchars"); set {
		if chars == "" {
			return Expansion{Line: line}, nil
		}
		copy(special[:], chars)
	}
	var before lineScanner
	for text := range strings.Lines(earlier) {
		before.scan(strings.TrimSuffix(text, "\n"))
	}
	x := expander{List: l, line: line, bang: special[0], quote: before.quote}
	if line != "" && line[0] == special[1] && x.quote == 0 && len(before.heredocs) == 0 {
		x.line = string([]byte{x.bang, x.bang}) + ":s" + line
	}
	if strings.IndexByte(x.line, x.bang) < 0 || len(before.heredocs) > 0 {
		return Expansion{Line: line}, nil
	}
	changed, err := x.expandAll(special[2])
	if err != nil {
		return Expansion{Line: line}, err
	}
	return Expansion{Line: string(x.out), Changed: changed, PrintOnly: x.printOnly}, nil
}

func (x *expander) expandAll(comment byte) (changed bool, err error) {
	var outer []byte // the quotes around each open parenthesis
	for x.pos < len(x.line) {
		start, c := x.pos, x.line[x.pos]
		x.pos++
		afterDollar := start > 0 && x.line[start-1] == '$'
		switch {
		case c == '\\' && x.quote != '\'':
			x.pos = min(x.pos+1, len(x.line))
		case x.quote == '\'' || x.quote == '$':
			if c == '\'' {
				x.quote = 0
			}
		case c == x.bang && (x.quote == '"' || slices.Contains(outer, '"')) && x.shell.Option("posix"): // only a character
		case c == x.bang && !x.inhibited(start):
			text, err := x.reference(start)
			if err != nil {
				return false, err
			}
			if len(x.out)+len(text) > maxExpansion {
				return false, tooLong()
			}
			x.out, changed = append(x.out, text...), true
			continue
		case c == x.quote:
			x.quote = 0
		case c == '\'' && x.quote == 0 && afterDollar:
			x.quote = '$'
		case (c == '\'' || c == '"') && x.quote == 0:
			x.quote = c
		case c == '(' && (afterDollar || x.quote == 0):
			outer, x.quote = append(outer, x.quote), 0
		case c == ')' && x.quote == 0 && len(outer) > 0:
			outer, x.quote = outer[:len(outer)-1], outer[len(outer)-1]
		case c == comment && x.quote == 0 && (start == 0 || isBlank(x.line[start-1]) || isOperator(x.line[start-1])):
			x.until("\n")
		}
		x.out = append(x.out, x.line[start:x.pos]...)
	}
	return changed, nil
}

func tooLong() error { return errors.New("history expansion is too long") }

// inhibited reports whether the ! at i has another meaning, or none.
func (x *expander) inhibited(i int) bool {
	before, after := x.line[:i], x.line[i+1:]
	if after == "" || strings.IndexByte(" \t\r\n=", after[0]) >= 0 || after[0] == '"' && x.quote == '"' {
		return true
	}
	return strings.HasSuffix(before, "$") ||
		strings.HasSuffix(before, "[") && strings.Contains(after, "]") ||
		strings.HasSuffix(before, "${") && strings.Contains(after, "}") ||
		after[0] == '(' && x.shell.Option("extglob") && strings.Contains(after, ")")
}

func (x *expander) peek() byte {
	if x.pos < len(x.line) {
		return x.line[x.pos]
	}
	return 0
}

func (x *expander) accept(c byte) bool {
	found := x.pos < len(x.line) && x.line[x.pos] == c
	if found {
		x.pos++
	}
	return found
}

// until consumes and returns the text before the first of the stop bytes.
func (x *expander) until(stops string) string {
	start := x.pos
	for x.pos < len(x.line) && strings.IndexByte(stops, x.line[x.pos]) < 0 {
		x.pos++
	}
	return x.line[start:x.pos]
}

func (x *expander) number() int {
	start := x.pos
	for isDigit(x.peek()) {
		x.pos++
	}
	n, _ := strconv.ParseInt(x.line[start:x.pos], 10, 31) // too large gives the largest
	return int(n)
}

func (x *expander) failure(start int, reason string) error {
	return errors.New(x.line[start:x.pos] + ": " + reason)
}

// reference expands an event, its word designator and its modifiers.
func (x *expander) reference(start int) (string, error) {
	text, found := x.event()
	if !found {
		return "", x.failure(start, "event not found")
	}
	start = x.pos
	if text, found = x.selectWords(text); !found {
		return "", x.failure(start, "bad word specifier")
	}
	return x.modify(text)
}

func (x *expander) event() (text string, found bool) {
	n := x.Len()
	index := n - 1
	switch c := x.peek(); {
	case x.accept(x.bang), strings.IndexByte(":$*%^", c) >= 0:
	case x.accept('#'):
		return string(x.out), true
	case isDigit(c):
		index = x.number() - x.First()
	case c == '-' && x.pos+1 < len(x.line) && isDigit(x.line[x.pos+1]):
		x.pos++
		index = n - x.number()
	case x.accept('?'):
		index = x.searchEvent()
	default:
		stops := " \t\n:^$*%-;&()|<>"
		if x.quote != 0 {
			stops += string(x.quote)
		}
		start := x.pos
		x.accept('-')
		x.until(stops)
		if index = x.findPrefix(x.line[start:x.pos], index); x.pos == start {
			return "", false
		}
	}
	if index < 0 || index >= n {
		return "", false
	}
	return x.At(index), true
}

// findPrefix returns the newest entry, from index back, that starts with prefix, or -1.
func (l *List) findPrefix(prefix string, index int) int {
	for index >= 0 && !strings.HasPrefix(l.At(index), prefix) {
		index--
	}
	return index
}

// searchEvent finds the entry for !?text? and notes the word that % stands for.
func (x *expander) searchEvent() int {
	text := x.until("?\n")
	x.accept('?')
	if text == "" {
		text = x.search
	}
	for i := x.Len() - 1; i >= 0 && text != ""; i-- {
		line := x.At(i)
		at := strings.LastIndex(line, text)
		if at < 0 {
			continue
		}
		x.search, x.searchWord = text, ""
		end := 0
		for _, word := range splitWords(line) {
			start := end + strings.Index(line[end:], word)
			if end = start + len(word); start <= at && at < end {
				x.searchWord = word
			}
		}
		return i
	}
	return -1
}

// selectWords applies the word designator, if there is one, to an event.
func (x *expander) selectWords(event string) (text string, ok bool) {
	start := x.pos
	colon := x.accept(':')
	if c := x.peek(); strings.IndexByte("%*$^-", c) < 0 && !(colon && isDigit(c)) {
		x.pos = start
		return event, true
	}
	words := splitWords(event)
	final := len(words) - 1
	first := 0
	switch {
	case x.accept('%'):
		return x.searchWord, true
	case x.accept('*'):
		return strings.Join(words[min(1, len(words)):], " "), true
	case x.accept('$'):
		return strings.Join(words[max(final, 0):], ""), true
	case x.accept('^'):
		first = 1
	default:
		first = x.number()
	}
	last := first
	switch {
	case x.accept('^'):
		last = 1
	case x.accept('*'):
		last = final
	case !x.accept('-'):
	case isDigit(x.peek()):
		last = x.number()
	case x.accept('$'):
		last = final
	case x.accept('^'):
		last = 1
	case first == final:
		return "", true
	default:
		last = final - 1
	}
	if first > last || last > final {
		return "", false
	}
	return strings.Join(words[first:last+1], " "), true
}
