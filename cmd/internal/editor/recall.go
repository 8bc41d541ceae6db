package editor

import "strings"

// recall is the state of a walk through the history.
type recall struct {
	back   int           // how far back the line shown is; 0 is the new line
	drafts map[int]draft // the lines left behind, with their edits, by back
	prefix string        // what history-search-backward looks for
}

type draft struct {
	line string
	undo []snapshot
}

// A historyPlace finds an entry again after others have come and gone.
type historyPlace struct {
	index int
	text  string
}

func (e *Editor) historyLength() int {
	if e.shell.History == nil {
		return 0
	}
	return e.shell.History.Len()
}

// entry returns the line that is back steps into the history, as edited so far.
func (e *Editor) entry(back int) string {
	if back == e.recall.back {
		return e.line
	}
	if d, edited := e.recall.drafts[back]; edited {
		return d.line
	}
	if length := e.historyLength(); back <= length && back > 0 {
		return e.shell.History.At(length - back)
	}
	return ""
}

// recallEntry shows an entry. Edits to it never reach the history itself.
func (e *Editor) recallEntry(back int) {
	if e.recall.drafts == nil {
		e.recall.drafts = map[int]draft{}
	}
	e.recall.drafts[e.recall.back] = draft{e.line, e.undo}
	line := e.entry(back)
	e.undo, e.recall.back = e.recall.drafts[back].undo, back
	e.restore(snapshot{line, len(line)})
	if e.commandMode {
		e.point = 0
	}
	e.this |= recalling | keepsUndo
	e.insertion.start, e.insertion.changed = e.point, false
}

// stepHistory goes n entries back. Within an entry of several lines it moves by
// lines instead, unless the user is just passing through.
func (e *Editor) stepHistory(n int) {
	if e.last&recalling == 0 && !e.hasCount && e.moveByLine(-n) {
		return
	}
	e.this |= e.last & recalling
	if back := min(max(e.recall.back+n, 0), e.historyLength()); back != e.recall.back {
		e.recallEntry(back)
	} else {
		e.bell()
	}
}

// moveByLine moves to the same column of the next line or, if direction is
// negative, the previous one. It reports whether there is such a line.
func (s *session) moveByLine(direction int) bool {
	inLine := func(r rune) bool { return r != '\n' }
	start, end := s.skipBack(s.point, inLine), s.skip(s.point, inLine)
	if direction < 0 && start == 0 || direction > 0 && end == len(s.line) {
		return false
	}
	column, target := textWidth(s.line[start:s.point]), end+1
	if direction < 0 {
		target = s.skipBack(start-1, inLine)
	}
	s.point = s.skip(target, func(r rune) bool {
		column -= max(runeWidth(r), 1)
		return inLine(r) && column >= 0
	})
	return true
}

// fetchHistory recalls the entry whose number is the argument, or the oldest.
func (e *Editor) fetchHistory() {
	length := e.historyLength()
	back := length
	if e.hasCount && e.count < 0 {
		back = -e.count
	} else if e.hasCount && length > 0 {
		back = length - (e.count - e.shell.History.First())
	}
	if back < 1 || back > length {
		e.bell()
		return
	}
	e.recallEntry(back)
}

// operateAndGetNext accepts the line, and has the next prompt offer the entry after it.
func (e *Editor) operateAndGetNext() {
	if back := e.recall.back; back > 0 {
		next := e.line
		if back > 1 {
			next = e.shell.History.At(e.historyLength() - back + 1)
		}
		e.resume = &historyPlace{e.historyLength() - back + 1, next}
	}
	e.done = true
}

func (e *Editor) resumeHistory() {
	if e.resume == nil {
		return
	}
	length := e.historyLength()
	for i := min(e.resume.index, length-1); i >= 0; i-- {
		if e.shell.History.At(i) == e.resume.text {
			e.recallEntry(length - i)
			break
		}
	}
	e.resume = nil
}

// findEntry recalls the nearest entry, older or (if step is -1) newer, that
// passes test and differs from the line shown.
func (e *Editor) findEntry(step int, test func(string) bool) bool {
	for back, length := e.recall.back+step, e.historyLength(); back >= 0 && back <= length; back += step {
		if line := e.entry(back); line != e.line && test(line) {
			e.recallEntry(back)
			return true
		}
	}
	e.bell()
	return false
}

// searchForStart looks for entries that match the text before the point.
func (e *Editor) searchForStart(step int, matches func(entry, text string) bool) {
	if e.last&prefixSearch == 0 {
		e.recall.prefix = e.line[:e.point]
	}
	prefix := e.recall.prefix
	if e.count < 0 {
		step = -step
	}
	for n := max(e.count, -e.count); n > 0 && e.findEntry(step, func(line string) bool { return matches(line, prefix) }); n-- {
		if prefix != "" && strings.HasPrefix(e.line, prefix) {
			e.point = len(prefix)
		}
	}
}

// yankArgument inserts a word of an earlier command; a negative word counts from the end.
func (e *Editor) yankArgument(back, word int) {
	line := ""
	if back <= e.historyLength() {
		line = e.entry(back)
	}
	words := shellWords(line)
	if word < 0 {
		word += len(words)
	}
	if word < 0 || word >= len(words) {
		e.bell()
		return
	}
	e.insert(line[words[word].Start:words[word].End])
}

func (e *Editor) yankLastArgument() {
	y := &e.yanked
	if e.last&yankingArgument != 0 {
		e.replace(min(y.start, e.point), e.point, "")
		y.index = max(y.index+min(max(e.count, -1), 1), 1)
	} else if y.start, y.index, y.word = e.point, 1, -1; e.hasCount && e.count < 0 {
		y.word = e.count - 1
	} else if e.hasCount {
		y.word = e.count
	}
	e.yankArgument(e.recall.back+y.index, y.word)
}
