package editor

import "unicode/utf8"

// A BoundLine is what a bind -x command sees of the line, and may change. Its positions count characters.
type BoundLine struct {
	Text        string // READLINE_LINE
	Point, Mark int    // READLINE_POINT and READLINE_MARK
	Argument    int    // READLINE_ARGUMENT, if HasArgument
	HasArgument bool
}

func (e *Editor) runShellCommand(command string) {
	if e.shell.Run == nil {
		e.bell()
		return
	}
	e.Suspend(func() {
		line := e.shell.Run(command, BoundLine{
			Text:        e.line,
			Point:       utf8.RuneCountInString(e.line[:e.point]),
			Mark:        utf8.RuneCountInString(e.line[:min(e.mark, len(e.line))]),
			Argument:    e.count,
			HasArgument: e.hasCount,
		})
		e.line = line.Text
		e.point = offsetAfter(line.Text, line.Point)
		e.mark = offsetAfter(line.Text, line.Mark)
	})
}

// offsetAfter returns how many bytes the first characters of text take.
func offsetAfter(text string, characters int) int {
	offset := 0
	for ; characters > 0 && offset < len(text); characters-- {
		_, size := utf8.DecodeRuneInString(text[offset:])
		offset += size
	}
	return offset
}
