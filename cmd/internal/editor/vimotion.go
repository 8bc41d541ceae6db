package editor

import "strings"

// viSameClass returns a test for characters of the same kind as the one at i:
// blanks, word characters or punctuation. A big word is any run of non-blanks.
func (s *session) viSameClass(i int, big bool) func(rune) bool {
	class := func(r rune) int {
		if isSpace(r) {
			return 0
		}
		if big || r == '_' || isAlphanumeric(r) {
			return 1
		}
		return 2
	}
	want := class(s.runeAt(i))
	return func(r rune) bool { return class(r) == want }
}

func (e *Editor) viNextWord(big bool) {
	for n := e.count; n > 0 && e.point < len(e.line); n-- {
		e.point = e.skip(e.skip(e.point, e.viSameClass(e.point, big)), isSpace)
	}
}

func (s *session) viWordStart(big bool) int {
	i := s.point
	for n := s.count; n > 0 && i > 0; n-- {
		i = s.skipBack(i, isSpace)
		i = s.skipBack(i, s.viSameClass(s.before(i), big))
	}
	return i
}

// viWordEnd returns the last character of the nth word after i. With mayStay
// set, a word that ends at i counts.
func (s *session) viWordEnd(i, n int, big, mayStay bool) int {
	if !mayStay {
		i = s.after(i)
	}
	for ; n > 0 && i < len(s.line); n-- {
		i = s.skip(i, isSpace)
		i = s.skip(i, s.viSameClass(i, big))
	}
	return s.before(i)
}

func (e *Editor) viEndWord(big bool) {
	e.point = max(e.viWordEnd(e.point, e.count, big, false), e.point)
	e.this |= inclusive
}

// viFind serves f, F, t and T, and ; and , which repeat them.
func (e *Editor) viFind() {
	const swapCase = 'a' - 'A'
	key, repeating := e.key, e.key == ';' || e.key == ','
	if !repeating {
		e.vi.findKey, e.vi.findChar = key, e.readCharacter()
	} else if key = e.vi.findKey; e.key == ',' {
		key ^= swapCase
	}
	direction := 1
	if key&swapCase == 0 {
		direction = -1
	}
	from, stopsShort := e.point, key|swapCase == 't'
	if stopsShort && repeating { // or it would find the same character again
		from = e.moved(from, direction)
	}
	found := e.find(e.vi.findChar, from, direction*e.count)
	if found < 0 || e.vi.findChar == "" {
		e.bell()
		return
	}
	if e.point = found; stopsShort {
		e.point = e.moved(found, -direction)
	}
	if direction > 0 {
		e.this |= inclusive
	}
}

// viMatch goes to the partner of the first bracket at or after the point.
func (e *Editor) viMatch() {
	if offset := strings.IndexAny(e.line[e.point:], brackets); offset >= 0 {
		e.moveTo(e.matchingBracket(e.point + offset))
		e.this |= inclusive
	} else {
		e.bell()
	}
}

const brackets = "(){}[]"

// matchingBracket returns the position of the partner of the bracket at i, or -1.
func (s *session) matchingBracket(i int) int {
	kind := strings.IndexByte(brackets, s.line[i])
	step := 1 - 2*(kind&1)
	for depth := 0; i >= 0 && i < len(s.line); i += step {
		switch s.line[i] {
		case brackets[kind]:
			depth++
		case brackets[kind^1]:
			if depth--; depth == 0 {
				return i
			}
		}
	}
	return -1
}
