package editor

import "strings"

type place struct{ row, column int }

// A cell is one character on the screen, a line break, or a piece of the prompt
// that takes no room.
type cell struct {
	place
	text, style string
	width       int
	inPrompt    bool
}

// A layout is the prompt's last line and the entry, wrapped to a width.
type layout struct {
	columns     int
	cells       []cell
	cursor, end place
	cursorCell  int // how many cells are before the cursor
}

func (l *layout) add(c cell) {
	if l.end.column+c.width > l.columns { // a wide character does not straddle rows
		l.add(cell{text: " ", width: 1, inPrompt: c.inPrompt})
	}
	c.place = l.end
	l.cells = append(l.cells, c)
	if l.end.column += c.width; l.end.column >= l.columns || c.text == "\n" {
		l.end = place{l.end.row + 1, 0}
	}
}

func (l *layout) addPrompt(prompt string) {
	for prompt != "" {
		size := invisibleLength(prompt)
		c := cell{text: visible(prompt[:size]), inPrompt: true}
		if size == 0 {
			size = characterEnd(prompt, 0)
			c.text, c.width = prompt[:size], min(textWidth(prompt[:size]), 2)
		}
		if c.text == "\t" {
			l.addTab(true)
		} else {
			l.add(c)
		}
		prompt = prompt[size:]
	}
}

// invisibleLength measures what starts a prompt and takes no room: a marked
// span, a control character, or an escape sequence that the user forgot to mark.
func invisibleLength(prompt string) int {
	through := func(from int, last func(rune) bool) int {
		if i := strings.IndexFunc(prompt[from:], last); i >= 0 {
			return from + i + 1
		}
		return len(prompt)
	}
	switch {
	case prompt[0] == 1:
		return through(1, func(r rune) bool { return r == 2 })
	case strings.HasPrefix(prompt, "\x1b["):
		return through(2, func(r rune) bool { return '@' <= r && r <= '~' })
	case strings.HasPrefix(prompt, "\x1b]"):
		return through(2, func(r rune) bool { return r == '\a' || r == '\\' })
	case strings.HasPrefix(prompt, "\x1b("):
		return min(3, len(prompt))
	case prompt[0] < ' ' && prompt[0] != '\t':
		return 1
	}
	return 0
}

func (l *layout) addTab(inPrompt bool) {
	for first := true; first || l.end.column%8 != 0; first = false {
		l.add(cell{text: " ", width: 1, inPrompt: inPrompt})
	}
}

// addText adds text in the styles of spans, with the cursor at point if that is in it.
func (l *layout) addText(text string, spans []Span, point int) {
	for i := 0; i < len(text); {
		for len(spans) > 0 && spans[0].End <= i {
			spans = spans[1:]
		}
		style := ""
		if len(spans) > 0 && spans[0].Start <= i {
			style = spans[0].Style
		}
		first := len(l.cells)
		switch shown, size := standIn(text[i:]); {
		case text[i] == '\n':
			l.add(cell{text: "\n"})
			i++
		case text[i] == '\t':
			l.addTab(false)
			i++
		case shown != "":
			for j := range shown {
				l.add(cell{text: shown[j : j+1], style: style, width: 1})
			}
			i += size
		default:
			char := text[i:characterEnd(text, i)]
			if i += len(char); textWidth(char) == 0 { // a mark with nothing to sit on
				char = " " + char
			}
			l.add(cell{text: char, style: style, width: textWidth(char)})
			first = len(l.cells) - 1
		}
		if 0 <= point && point < i {
			l.cursor, l.cursorCell, point = l.cells[first].place, first, -1
		}
	}
	if point >= 0 {
		l.cursor, l.cursorCell = l.end, len(l.cells)
	}
}

// splitPrompt separates a prompt's last line, which is drawn with the entry,
// from the lines above it, which are written once.
func splitPrompt(prompt string) (above, last string) {
	split := 0
	for i := 0; i < len(prompt); {
		size := max(invisibleLength(prompt[i:]), 1)
		if i += size; strings.Contains(prompt[i-size:i], "\n") {
			split = i
		}
	}
	return prompt[:split], prompt[split:]
}

func (e *Editor) modeString() string {
	switch {
	case !e.enabled("show-mode-in-prompt"):
		return ""
	case e.commandMode:
		return unescapeKeys(e.variable("vi-cmd-mode-string"))
	case e.Vi():
		return unescapeKeys(e.variable("vi-ins-mode-string"))
	}
	return unescapeKeys(e.variable("emacs-mode-string"))
}

// layOut places the prompt, the line and, after it, the suggestion.
func (e *Editor) layOut(suggestion string) layout {
	l := layout{columns: e.columns, cells: make([]cell, 0, len(e.prompt)+len(e.line)+len(suggestion))}
	if e.linear {
		l.columns = unwrapped
	}
	spans := []Span{e.found}
	if e.status != "" {
		l.addPrompt(e.status)
	} else {
		_, last := splitPrompt(e.prompt)
		l.addPrompt(e.modeString() + last)
		if e.shell.Colour != nil && e.line != "" && !e.linear {
			spans = e.shell.Colour(e.line)
		}
	}
	l.addText(e.line, spans, e.point)
	const grey = "90"
	l.addText(suggestion, []Span{{0, len(suggestion), grey}}, -1)
	return l
}
