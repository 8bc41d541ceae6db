package token

// aliasFrame is an alias whose value is being read. A token may run past the end of the value, as when the value
// opens a quote. Src then borrows the text that follows the alias's name, and what it has not read goes back later.
type aliasFrame struct {
	name   string
	length int    // of the value, with which Src begins
	src    string // the Src that held the name
	at     int    // where its text that has not been borrowed starts
}

// PushAlias makes value the next text to be read.
func (s *Scanner) PushAlias(name, value string) {
	s.aliases = append(s.aliases, aliasFrame{name, len(value), s.Src, s.At})
	s.Src, s.At, s.sameLine = value, 0, -1
}

// AliasDepth returns how many aliases are being read, one inside another.
func (s *Scanner) AliasDepth() int { return len(s.aliases) }

// InAlias reports whether the value of the alias name is being read.
func (s *Scanner) InAlias(name string) bool {
	for i := range s.aliases {
		if s.aliases[i].name == name {
			return true
		}
	}
	return false
}

// AtAliasEnd reports whether the cursor stands just after an alias's value.
func (s *Scanner) AtAliasEnd() bool {
	return len(s.aliases) > 0 && s.At == s.aliases[len(s.aliases)-1].length
}

// Pin keeps Src in place while the tokens inside a word are read. Pass its result to Unpin.
func (s *Scanner) Pin() (previous int) {
	previous, s.pinned = s.pinned, len(s.aliases)
	return previous
}

// Unpin undoes Pin. It reports false if an alias that began inside the word is still being read.
func (s *Scanner) Unpin(previous int) bool {
	s.LeaveAliases()
	balanced := s.pinned == len(s.aliases)
	s.pinned = previous
	return balanced
}

// LeaveAliases drops the aliases that have been read to their end, and reports whether the outermost ended in a blank.
func (s *Scanner) LeaveAliases() (endedInBlank bool) {
	for len(s.aliases) > s.pinned {
		length := s.aliases[len(s.aliases)-1].length
		if s.At < length {
			break
		}
		endedInBlank = length > 0 && s.At == length && (s.Src[length-1] == ' ' || s.Src[length-1] == '\t')
		s.popAlias()
	}
	return endedInBlank
}

func (s *Scanner) popAlias() {
	depth := len(s.aliases) - 1
	frame := &s.aliases[depth]
	s.Src, s.At = frame.src, frame.at-(len(s.Src)-max(s.At, frame.length))
	s.aliases = s.aliases[:depth]
	for len(s.joins) > 0 && s.joins[len(s.joins)-1].aliases > depth {
		s.joins = s.joins[:len(s.joins)-1]
	}
}

// borrow is More inside an alias. It doubles Src each time, so that a long token is copied only a few times.
func (s *Scanner) borrow() bool {
	frames, src, at := s.aliases, s.Src, s.At
	frame := &frames[len(frames)-1]
	s.aliases, s.Src, s.At = frames[:len(frames)-1], frame.src, frame.at
	ok := !s.AtEnd()
	borrowed := s.Src[s.At:min(len(s.Src), s.At+len(src)-frame.length+8)]
	frame.src, frame.at = s.Src, s.At+len(borrowed)
	s.aliases, s.Src, s.At = frames, src+borrowed, at
	return ok
}

// input returns the text beneath all aliases.
func (s *Scanner) input() string {
	if len(s.aliases) > 0 {
		return s.aliases[0].src
	}
	return s.Src
}

// inputIndex returns how much of input has been read.
func (s *Scanner) inputIndex() int {
	at, size := s.At, len(s.Src)
	for i := len(s.aliases) - 1; i >= 0; i-- {
		frame := &s.aliases[i]
		at, size = frame.at-(size-max(at, frame.length)), len(frame.src)
	}
	return at
}
