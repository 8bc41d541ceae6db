package editor

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A CompletionKind says what the key asks to be completed.
type CompletionKind uint8

const (
	CompleteAny CompletionKind = iota // whatever suits the place in the line
	CompleteCommand
	CompleteFile
	CompleteVariable
	CompleteUser
	CompleteHost
	CompleteGlob // the files that the word matches as a pattern
)

// A Request asks for the ways to finish the word that ends at Point.
type Request struct {
	Line       string
	Point      int // a byte offset
	Kind       CompletionKind
	Key, Type  byte // COMP_KEY and COMP_TYPE
	IgnoreCase bool // completion-ignore-case is on
}

// A Completion offers matches to replace the text from Start up to the point.
type Completion struct {
	Start   int
	Matches []Match // in the order to list them
}

// A Match is one way to finish a word.
type Match struct {
	Text    string // goes into the line, so it is quoted as needed
	Display string // shown in a list; Text if empty
	Suffix  string // follows the only match: a space, a slash, a closing quote
}

// menu is the state of menu-complete.
type menu struct {
	Completion
	original string
	index    int // len(Matches) stands for the original word
}

// matches asks the shell, and rings the bell if there is no match.
func (e *Editor) matches(kind CompletionKind, how byte) (c Completion) {
	if e.shell.Complete != nil {
		e.draw() // the answer may take a while
		c = e.shell.Complete(Request{e.line, e.point, kind, e.key, how, e.enabled("completion-ignore-case")})
		e.setModes(&e.editing) // a completion function may have run any program
	}
	c.Start = min(max(c.Start, 0), e.point)
	if c.Matches = slices.Compact(slices.Clone(c.Matches)); len(c.Matches) == 0 {
		e.bell()
	}
	return c
}

func (e *Editor) complete(kind CompletionKind) {
	if e.enabled("disable-completion") {
		e.selfInsert()
		return
	}
	if e.last&stuckCompleting != 0 {
		e.listCompletions(kind)
		return
	}
	c := e.matches(kind, e.completionType())
	if len(c.Matches) == 1 {
		e.insertMatch(c.Start, c.Matches[0])
	}
	if len(c.Matches) <= 1 {
		return
	}
	word, prefix := e.line[c.Start:e.point], commonPrefix(c.Matches, e.enabled("completion-ignore-case"))
	advances := len(prefix) >= len(word) && prefix != word
	if advances {
		e.replace(c.Start, e.point, prefix)
	}
	e.this |= stuckCompleting
	if e.enabled("show-all-if-ambiguous") || !advances && e.enabled("show-all-if-unmodified") {
		e.list(c.Matches)
	} else {
		e.bell()
	}
}

// completionType is COMP_TYPE for a first Tab.
func (e *Editor) completionType() byte {
	switch {
	case e.enabled("show-all-if-ambiguous"):
		return '!'
	case e.enabled("show-all-if-unmodified"):
		return '@'
	}
	return '\t'
}

func (e *Editor) insertMatch(start int, m Match) {
	end := e.point
	if m.Suffix == "/" && !e.enabled("mark-directories") {
		m.Suffix = ""
	}
	if m.Suffix != "" && strings.HasPrefix(e.line[end:], m.Suffix[:1]) { // do not double a slash, quote or space
		end++
	}
	e.replace(start, end, m.Text+m.Suffix)
}

// commonPrefix never ends inside a character, or between a backslash and what it quotes.
func commonPrefix(matches []Match, ignoreCase bool) string {
	prefix := matches[0].Text
	for _, m := range matches[1:] {
		n := 0
		for n < len(prefix) {
			_, size := utf8.DecodeRuneInString(prefix[n:])
			mine, theirs := prefix[n:n+size], m.Text[n:min(n+size, len(m.Text))]
			if mine != theirs && !(ignoreCase && utf8.ValidString(mine) && strings.EqualFold(mine, theirs)) {
				break
			}
			n += size
		}
		prefix = prefix[:n]
	}
	return prefix[:len(prefix)-(len(prefix)-len(strings.TrimRight(prefix, `\`)))%2]
}

func (e *Editor) insertCompletions(kind CompletionKind) {
	c := e.matches(kind, '*')
	var all strings.Builder
	for _, m := range c.Matches {
		all.WriteString(m.Text + " ")
	}
	if len(c.Matches) > 0 {
		e.replace(c.Start, e.point, all.String())
	}
}

func (e *Editor) menuComplete(step int) {
	m := &e.menu
	if e.last&inMenu == 0 {
		c := e.matches(CompleteAny, '%')
		*m = menu{c, e.line[c.Start:e.point], len(c.Matches)}
		if len(c.Matches) > 1 && e.enabled("show-all-if-ambiguous") {
			e.list(c.Matches)
		}
	}
	if len(m.Matches) == 0 {
		return
	}
	choices := len(m.Matches) + 1
	m.index = (m.index + step%choices + choices) % choices
	choice := Match{Text: m.original}
	if m.index < len(m.Matches) {
		choice = m.Matches[m.index]
	}
	e.insertMatch(min(m.Start, e.point), choice)
	if len(m.Matches) > 1 {
		e.this |= inMenu
	}
}

func (e *Editor) listCompletions(kind CompletionKind) {
	if c := e.matches(kind, '?'); len(c.Matches) > 0 {
		e.this |= e.last & stuckCompleting
		e.list(c.Matches)
	}
}

// list shows matches below the line, which is then drawn again after them.
func (e *Editor) list(matches []Match) {
	e.leaveLine("")
	defer e.startDrawing()
	if limit, _ := strconv.Atoi(e.variable("completion-query-items")); limit > 0 && len(matches) >= limit {
		answer := e.ask("Display all " + strconv.Itoa(len(matches)) + " possibilities? (y or n)")
		if e.write(e.newline()); answer == 0 {
			return
		}
	}
	room := e.rows - 1
	for _, row := range e.tabulate(matches) {
		if room <= 0 && e.enabled("page-completions") {
			room = e.ask("--More--")
			if e.wipeRow("\r\x1b[K"); room == 0 {
				return
			}
		}
		e.write(row + e.newline())
		room--
	}
}

// ask returns how many more rows the user wants: none, one or a screenful.
func (e *Editor) ask(question string) int {
	e.write(question)
	for !e.done {
		switch e.readByte() {
		case 'y', 'Y', ' ':
			return max(e.rows-1, 1)
		case '\r', '\n':
			return 1
		case 'n', 'N', 'q', 'Q', '\a', '\x7f':
			return 0
		}
	}
	return 0
}

// tabulate lays matches out in columns.
func (e *Editor) tabulate(matches []Match) []string {
	names, widest := make([]string, len(matches)), 0
	for i, m := range matches {
		if names[i] = printable(m.Display); m.Display == "" {
			names[i] = printable(m.Text)
		}
		widest = max(widest, textWidth(names[i]))
	}
	width := e.columns
	if limit, _ := strconv.Atoi(e.variable("completion-display-width")); limit >= 0 {
		width = min(width, limit)
	}
	across := max((width+1)/(widest+2), 1)
	rows := make([]string, (len(names)+across-1)/across)
	horizontal := e.enabled("print-completions-horizontally")
	for i, name := range names {
		row := i % len(rows)
		if horizontal {
			row = i / across
		}
		rows[row] += name + strings.Repeat(" ", widest+2-textWidth(name))
	}
	for i := range rows {
		rows[i] = strings.TrimRight(rows[i], " ")
	}
	return rows
}
