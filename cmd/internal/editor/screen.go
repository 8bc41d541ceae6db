package editor

import (
	"slices"
	"strconv"
)

// screen remembers what the terminal shows, so that a key redraws only from the
// first cell it changed. Rows count from the prompt's last line. The cursor
// moves by relative steps only, and long lines wrap by themselves, so that the
// terminal can copy and reflow them.
type screen struct {
	columns, rows int
	active        bool // false while a list or a question has the screen
	shown         []cell
	shownEnd      place
	at            place  // the terminal's cursor
	cursorCell    int    // how many of shown are before it
	top           int    // the first row in view, if the entry is taller than the screen
	suggested     string // the line and its suggestion, as last drawn
	output        []byte
}

// startDrawing begins a new prompt where the cursor is.
func (e *Editor) startDrawing() {
	if e.done {
		return
	}
	e.screen = screen{active: true}
	e.columns, e.rows = e.size()
	above, _ := splitPrompt(e.prompt)
	e.write(visible(above))
}

func (e *Editor) draw() {
	if !e.active {
		return
	}
	if e.linear {
		l := e.layOut("")
		e.retype(l)
		e.stepTo(l.cursorCell)
		e.flush()
		return
	}
	e.noticeResize()
	suggestion := e.suggestion()
	e.suggested = e.line + suggestion
	l := e.layOut(suggestion)
	top := max(min(e.top, l.cursor.row, l.end.row-e.rows+1), l.cursor.row-e.rows+1, 0)
	e.paint(l, top, top+e.rows)
	e.moveCursor(l.cursor)
	e.flush()
}

// paint makes the terminal show rows top up to bottom of l.
func (s *screen) paint(l layout, top, bottom int) {
	if top != s.top {
		s.clear()
		s.top, s.at.row, s.shownEnd.row = top, top, top
	}
	rowStart := func(row int) int {
		i, _ := slices.BinarySearchFunc(l.cells, row, func(c cell, row int) int { return c.row - row })
		return i
	}
	cells, end := l.cells[rowStart(top):rowStart(bottom)], l.end
	if end.row >= bottom { // the last cell in view would scroll the screen
		cells, end = cells[:len(cells)-1], cells[len(cells)-1].place
	}
	s.cursorCell = l.cursorCell - rowStart(top)

	same := s.unchanged(cells)
	switch {
	case same == len(s.shown) && same == len(cells):
		return
	case same == len(s.shown):
		s.moveCursor(s.shownEnd)
	case s.shown[same].inPrompt || same < len(cells) && cells[same].inPrompt: // its colours depend on all of it
		s.clear()
		same = 0
	default:
		s.moveCursor(s.shown[same].place)
		s.emit("\x1b[J")
	}
	s.emitCells(cells[same:])
	s.shown, s.shownEnd, s.at = cells, end, end
}

// unchanged counts the cells, from the first, that are shown already.
func (s *screen) unchanged(cells []cell) int {
	same := 0
	for same < len(cells) && same < len(s.shown) && cells[same] == s.shown[same] {
		same++
	}
	return same
}

func (s *screen) emitCells(cells []cell) {
	style, full := "", false
	setStyle := func(next string) {
		if next != style && style != "" {
			s.emit("\x1b[0m")
		}
		if next != style && next != "" {
			s.emit("\x1b[" + next + "m")
		}
		style = next
	}
	// After the last column the cursor lingers there until one more character comes.
	const wrapNow = " \r\x1b[K"
	for _, c := range cells {
		setStyle(c.style)
		if c.text == "\n" {
			if full {
				s.emit(wrapNow)
			}
			s.emit("\r")
		}
		s.emit(c.text)
		if c.width > 0 || c.text == "\n" {
			full = c.column+c.width == s.columns
		}
	}
	if setStyle(""); full {
		s.emit(wrapNow)
	}
}

func (s *screen) emit(text string) { s.output = append(s.output, text...) }

func (e *Editor) flush() {
	e.write(string(e.output))
	e.output = e.output[:0]
}

func (s *screen) moveCursor(to place) {
	step := func(distance int, forward, back string) {
		if distance > 0 {
			s.emit("\x1b[" + strconv.Itoa(distance) + forward)
		} else if distance < 0 {
			s.emit("\x1b[" + strconv.Itoa(-distance) + back)
		}
	}
	step(to.row-s.at.row, "B", "A")
	step(to.column-s.at.column, "C", "D")
	s.at = to
}

// clear wipes the prompt's last line and the entry.
func (s *screen) clear() {
	s.moveCursor(place{s.top, s.at.column})
	s.emit("\r\x1b[J")
	s.at.column = 0
	s.shown, s.shownEnd, s.cursorCell = nil, s.at, 0
}

func (e *Editor) erase() {
	switch {
	case !e.active:
		return
	case e.linear:
		e.draw() // keys that came in a burst have not been echoed yet
		e.breakLine()
	default:
		e.clear()
	}
	e.flush()
}

// wipeRow writes a sequence that clears from the cursor's row, or starts a new row where nothing can be cleared.
func (e *Editor) wipeRow(sequence string) {
	if e.linear {
		sequence = "\n"
	}
	e.write(sequence)
}

// noticeResize starts afresh if the width has changed. Like readline, it assumes
// that the terminal has reflowed the text to the new width.
func (e *Editor) noticeResize() {
	columns, rows := e.size()
	if columns == e.columns && rows == e.rows {
		return
	}
	reflowed := layout{columns: columns}
	for _, c := range e.shown[:min(e.cursorCell, len(e.shown))] {
		reflowed.add(c)
	}
	e.columns, e.rows, e.top, e.at = columns, rows, 0, reflowed.end
	e.clear()
}

// leaveLine draws the whole entry for good, and goes to the row below it.
func (e *Editor) leaveLine(ending string) {
	if !e.linear {
		e.noticeResize()
	}
	l := e.layOut("")
	l.addText(ending, nil, -1)
	if e.linear {
		e.retype(l)
	} else {
		e.paint(l, 0, l.end.row+1)
		e.moveCursor(l.end)
	}
	if l.end.column > 0 || l.end.row == 0 {
		e.emit(e.newline())
	}
	e.flush()
	e.active = false
}

func (e *Editor) finishDrawing() {
	switch {
	case !e.active:
	case e.linear && e.err != nil && e.err != ErrAbandoned: // the shell's last word follows the prompt
		e.draw()
		e.active = false
	case e.err == ErrAbandoned && e.raw && e.enabled("echo-control-characters"):
		e.leaveLine("^C")
	default:
		e.leaveLine("")
	}
}

func (e *Editor) clearScreen(sequence string) {
	if e.hasCount {
		e.erase()
		return
	}
	e.wipeRow(sequence)
	e.startDrawing()
}
