package editor

// When the input or the output is not a terminal, the line is echoed as on a printer: with its own characters,
// spaces and backspaces. A file then holds each prompt and command as text, and a pipe to a terminal still shows edits.

import (
	"math"
	"strings"
)

// unwrapped is the width of a line that never wraps.
const unwrapped = math.MaxInt32

// retype is paint for a linear display. It leaves the cursor at the end.
func (s *screen) retype(l layout) {
	same := s.unchanged(l.cells)
	if same < len(s.shown) && (s.shown[same].inPrompt || s.shown[same].row < s.shownEnd.row) { // out of a backspace's reach
		s.breakLine()
		same = 0
	}
	s.stepTo(same)
	oldEnd := s.shownEnd
	s.shown, s.shownEnd = l.cells, l.end
	s.stepTo(len(s.shown))
	if leftOver := oldEnd.column - l.end.column; leftOver > 0 && oldEnd.row == l.end.row {
		s.emit(strings.Repeat(" ", leftOver) + strings.Repeat("\b", leftOver))
	}
}

// stepTo puts the cursor before one of the cells shown, or as near as it can go on the last row.
func (s *screen) stepTo(index int) {
	for ; s.cursorCell < index; s.cursorCell++ {
		s.emit(s.shown[s.cursorCell].text)
	}
	for ; s.cursorCell > index && s.shown[s.cursorCell-1].text != "\n"; s.cursorCell-- {
		s.emit(strings.Repeat("\b", s.shown[s.cursorCell-1].width))
	}
}

// breakLine is clear for a linear display, which can only leave what it has shown behind.
func (s *screen) breakLine() {
	if len(s.shown) > 0 {
		s.emit("\n")
	}
	s.shown, s.shownEnd, s.cursorCell = nil, place{}, 0
}

// newline is what ends a row of output.
func (t *terminal) newline() string {
	if t.linear {
		return "\n"
	}
	return "\r\n"
}
