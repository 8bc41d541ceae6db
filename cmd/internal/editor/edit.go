package editor

import (
	"strings"
	"unicode"
)

const (
	killRingSize = 32
	maxRepeated  = 16 << 20 // bytes that one numeric argument may produce
)

type snapshot struct {
	line  string
	point int
}

func (s *session) snapshot() snapshot { return snapshot{s.line, s.point} }

func (s *session) restore(to snapshot) {
	s.line, s.point, s.mark = to.line, to.point, min(s.mark, len(to.line))
}

// replace puts text between two positions, given in either order, and the point after it.
func (s *session) replace(from, to int, text string) {
	from, to = min(from, to), max(from, to)
	s.restore(snapshot{s.line[:from] + text + s.line[to:], from + len(text)})
}

func (s *session) insert(text string) { s.replace(s.point, s.point, text) }

func (s *session) between(from, to int) string { return s.line[min(from, to):max(from, to)] }

// repeated returns text as many times as the numeric argument says.
func (s *session) repeated(text string) string {
	return strings.Repeat(text, min(max(s.count, 0), max(maxRepeated/(len(text)+1), 1)))
}

// typeText inserts text, or types over the line in overwrite mode.
func (s *session) typeText(text string) {
	end := s.point
	for i := 0; s.overwrite && i < len(text); i = characterEnd(text, i) {
		end = s.after(end)
	}
	s.replace(s.point, end, text)
}

func (e *Editor) selfInsert() {
	text := []byte(e.repeated(e.finishCharacter(e.key)))
	// Take a burst of plain keys at once, or a long line would cost quadratic time.
	for keys := e.activeKeymap(); e.hasInput(0); {
		c := e.readByte()
		if key := string([]byte{c}); keys.lookup(key).text != "self-insert" || keys.extends(key) {
			e.putBack(key)
			break
		}
		text = append(text, e.finishCharacter(c)...)
	}
	e.typeText(string(text))
}

func (e *Editor) quotedInsert() {
	e.literally(func() {
		if char := e.readCharacter(); char != "\x00" {
			e.typeText(e.repeated(char))
		}
	})
}

func (e *Editor) moveTo(position int) {
	if position < 0 || position == e.point {
		e.bell()
		return
	}
	e.point = position
}

// suggestion returns the grey text after the line.
func (e *Editor) suggestion() string {
	if e.shell.Suggest == nil || e.linear || e.line == "" || e.point < len(e.line) || e.done || e.commandMode || e.status != "" {
		return ""
	}
	rest, ok := strings.CutPrefix(e.shell.Suggest(e.line), e.line)
	if !ok {
		return ""
	}
	return rest
}

// acceptSuggestion takes the grey text. A macro never does, since it must do
// the same whatever is in the history.
func (e *Editor) acceptSuggestion() bool {
	rest := e.suggestion()
	if rest == "" || e.expansions > 0 {
		return false
	}
	e.insert(rest)
	return true
}

func (e *Editor) forwardChar() {
	if e.count < 0 || !e.acceptSuggestion() {
		e.moveTo(e.moved(e.point, e.count))
	}
}

func (e *Editor) endOfLine() {
	if e.suggested == e.line+e.suggestion() { // typed ahead, ctrl-e must not take what nobody has seen
		e.acceptSuggestion()
	}
	e.point = len(e.line)
}

func (e *Editor) forwardWord() {
	start := e.point
	accepted := e.count > 0 && e.acceptSuggestion()
	if e.point = e.word(start, e.count); accepted {
		e.line = e.line[:e.point]
	}
}

// deleteCharacters deletes n characters; with a numeric argument it kills them.
func (e *Editor) deleteCharacters(n int) {
	switch to := e.moved(e.point, n); {
	case to == e.point:
		e.bell()
	case e.hasCount:
		e.kill(to)
	default:
		e.replace(e.point, to, "")
	}
}

// kill moves the text between the point and to into the kill ring. Kills in a
// row make one entry.
func (e *Editor) kill(to int) {
	e.save(e.point, to)
	e.replace(e.point, to, "")
}

func (e *Editor) save(from, to int) {
	text, newest := e.between(from, to), len(e.killRing)-1
	switch continues := e.last&killing != 0 && !e.Vi(); {
	case text == "" && !continues:
		return
	case continues && to < from:
		e.killRing[newest] = text + e.killRing[newest]
	case continues:
		e.killRing[newest] += text
	default:
		e.killRing = append(e.killRing[max(len(e.killRing)+1-killRingSize, 0):], text)
	}
	e.this |= killing
}

// killLine kills to the end of the line, or to its start if direction is negative.
func (e *Editor) killLine(direction int) {
	if direction < 0 {
		e.kill(0)
	} else {
		e.kill(len(e.line))
	}
}

func (e *Editor) yank() {
	if len(e.killRing) == 0 {
		e.bell()
		return
	}
	e.yanked.start = e.point
	e.insert(e.killRing[len(e.killRing)-1])
	e.this |= yanking
}

func (e *Editor) yankPop() {
	if e.last&yanking == 0 {
		e.bell()
		return
	}
	newest := len(e.killRing) - 1
	e.killRing = append([]string{e.killRing[newest]}, e.killRing[:newest]...)
	e.replace(min(e.yanked.start, e.point), e.point, "")
	e.yank()
}

func (e *Editor) undoChanges(n int) {
	if len(e.undo) == 0 || n <= 0 {
		e.bell()
		return
	}
	keep := max(len(e.undo)-n, 0)
	e.restore(e.undo[keep])
	e.undo, e.insertion.changed = e.undo[:keep], false
}

func (e *Editor) transposeChars() {
	middle, count := e.point, max(e.count, 1)
	if middle == len(e.line) {
		middle, count = e.before(middle), 1
	}
	if middle == 0 {
		e.bell()
		return
	}
	start, end := e.before(middle), e.moved(middle, count)
	e.replace(start, end, e.line[middle:end]+e.line[start:middle])
}

func (e *Editor) transposeWords(word func(i, n int) int) {
	second := word(word(e.point, e.count), -1)
	first := word(second, -e.count)
	firstEnd, secondEnd := word(first, 1), word(second, 1)
	if first >= second || firstEnd > second {
		e.bell()
		return
	}
	e.replace(first, secondEnd, e.line[second:secondEnd]+e.line[firstEnd:second]+e.line[first:firstEnd])
}

func (e *Editor) changeCase(change func(rune) rune) {
	to := e.word(e.point, e.count)
	e.replace(e.point, to, mapRunes(e.between(e.point, to), change))
}

func (e *Editor) capitalizeWord() {
	inWord := false
	e.changeCase(func(r rune) rune {
		first := !inWord
		if inWord = isAlphanumeric(r) || isCombining(r); first {
			return unicode.ToTitle(r)
		}
		return unicode.ToLower(r)
	})
}

// insertComment comments out every line of the entry and accepts it. With a
// numeric argument it takes the comment away if there is one.
func (e *Editor) insertComment() {
	begin := e.variable("comment-begin")
	if rest, commented := strings.CutPrefix(e.line, begin); commented && e.hasCount {
		e.replace(0, len(e.line), strings.ReplaceAll(rest, "\n"+begin, "\n"))
	} else {
		e.replace(0, len(e.line), begin+strings.ReplaceAll(e.line, "\n", "\n"+begin))
	}
	e.done = true
}

// expand applies the shell's expansions to a part of the line.
func (e *Editor) expand(from, to int, kinds ...Expansion) {
	if e.shell.Expand == nil {
		return
	}
	text, tail := e.line[from:to], len(e.line)-e.point
	for _, kind := range kinds {
		var err error
		if kind == ExpandWords { // which may run programs
			e.Suspend(func() { text, err = e.shell.Expand(kind, text) })
		} else {
			text, err = e.shell.Expand(kind, text)
		}
		if err != nil {
			e.bell()
			return
		}
	}
	e.replace(from, to, text)
	e.point = max(len(e.line)-tail, from)
}

func (e *Editor) expandLine(kinds ...Expansion) { e.expand(0, len(e.line), kinds...) }

func (e *Editor) editAndExecute() {
	if e.hasCount {
		e.fetchHistory()
	}
	if e.shell.Edit == nil || e.failed {
		e.bell()
		return
	}
	e.Suspend(func() {
		if line, err := e.shell.Edit(e.line); err != nil {
			e.write(err.Error() + "\n")
		} else {
			e.replace(0, len(e.line), line)
			e.done = true
		}
	})
}

func (e *Editor) expandTilde() {
	e.expand(e.skipBack(e.point, isNotSpace), e.skip(e.point, isNotSpace), ExpandTilde)
}
