package token

import (
	"strings"
	"unsafe"
)

// End is what Peek returns when the input is used up. Commands never hold a NUL, so it cannot be mistaken.
const End byte = 0

// Scanner is a cursor over source text. It hides backslash-newline, lines not yet read and the values of aliases.
type Scanner struct {
	// Src[At:] is the unread text at hand. Src only grows while a token is being read, so indexes stay valid.
	Src    string
	At     int
	Syntax *Syntax
	// Continued tells the reader of lines that a command has begun.
	Continued bool

	exhausted bool
	base      int32 // the offset of the input's Src[0]
	line      int32 // the line that holds lineEnd
	lineEnd   int   // newlines before this index have been counted
	sameLine  int   // lineEnd, or -1 inside an alias: up to here Pos has nothing to work out
	readLine  func(continued bool) (string, bool)
	lines     []byte // backs Src once a command spans lines; only ever appended to
	joins     []join
	aliases   []aliasFrame
	pinned    int // this many aliases must stay, because an unfinished word began in them
}

// join is the place of a backslash-newline that was skipped.
type join struct{ at, aliases int }

// NewScanner scans text, whose first byte stands at start.
func NewScanner(text string, start Pos, syntax *Syntax) Scanner {
	return Scanner{Src: text, Syntax: syntax, base: start.Offset, line: start.Line}
}

// NewLineScanner scans what readLine returns, and calls it only when it needs another byte.
// A line may come with or without its newline.
func NewLineScanner(readLine func(continued bool) (string, bool), start Pos, syntax *Syntax) Scanner {
	return Scanner{readLine: readLine, Syntax: syntax, base: start.Offset, line: start.Line}
}

// StartCommand lets go of what earlier commands needed.
func (s *Scanner) StartCommand() {
	s.Continued, s.exhausted, s.joins = false, false, s.joins[:0]
	if s.readLine != nil && len(s.aliases) == 0 && s.At == len(s.Src) {
		s.base = s.Pos().Offset
		s.Src, s.lines, s.At, s.lineEnd, s.sameLine = "", nil, 0, 0, 0
	}
}

// more makes Src longer, and reports whether it could.
func (s *Scanner) more() bool {
	if len(s.aliases) > 0 {
		return s.borrow()
	}
	if s.readLine == nil || s.exhausted {
		return false
	}
	line, ok := s.readLine(s.Continued)
	if !ok {
		s.exhausted = true
		return false
	}
	s.Continued = true
	line = strings.ReplaceAll(line, "\x00", "")
	if !strings.HasSuffix(line, "\n") {
		line += "\n"
	}
	if s.Src == "" {
		s.Src = line
		return true
	}
	if s.lines == nil {
		s.lines = append(s.lines, s.Src...)
	}
	s.lines = append(s.lines, line...)
	s.Src = unsafe.String(&s.lines[0], len(s.lines))
	return true
}

// Pos returns the place of the next byte. All of an alias's value stands at the end of its name.
func (s *Scanner) Pos() Pos {
	if s.At > s.sameLine {
		return s.countLines()
	}
	return Pos{s.line, s.base + int32(s.At)}
}

// countLines catches up with the cursor. Counting lazily keeps newlines out of every other loop.
func (s *Scanner) countLines() Pos {
	input, at := s.input(), s.inputIndex()
	for at > s.lineEnd {
		if input[s.lineEnd] == '\n' {
			s.line++
			s.lineEnd++
		} else if n := strings.IndexByte(input[s.lineEnd:], '\n'); n >= 0 {
			s.lineEnd += n
		} else {
			s.lineEnd = len(input)
		}
	}
	if len(s.aliases) == 0 {
		s.sameLine = s.lineEnd
	}
	return Pos{s.line, s.base + int32(at)}
}

// Seek moves to a place in text that is already at hand, and forgets any alias.
func (s *Scanner) Seek(to Pos) {
	s.Src, s.aliases, s.pinned, s.joins = s.input(), s.aliases[:0], 0, s.joins[:0]
	s.At = min(max(int(to.Offset-s.base), 0), len(s.Src))
	s.line, s.lineEnd, s.sameLine = to.Line, s.At, s.At
}

// Between returns the input as written from one place to another.
func (s *Scanner) Between(from, to Pos) string {
	input := s.input()
	end := min(max(int(to.Offset-s.base), 0), len(input))
	return input[min(max(int(from.Offset-s.base), 0), end):end]
}

// LineAt returns the line of input that holds a place, without its newline, and the place's index in it.
func (s *Scanner) LineAt(pos Pos) (line string, index int) {
	input := s.input()
	return lineAround(input, min(max(int(pos.Offset-s.base), 0), len(input)))
}

// CurrentLine returns the line that holds the last byte read. Inside an alias, that is a line of its value.
func (s *Scanner) CurrentLine() string {
	text, at := s.input(), s.inputIndex()
	if n := len(s.aliases); n > 0 && s.At < s.aliases[n-1].length {
		text, at = s.Src[:s.aliases[n-1].length], s.At
	}
	line, _ := lineAround(text, max(at-1, 0))
	return line
}

func lineAround(text string, at int) (line string, index int) {
	start := strings.LastIndexByte(text[:at], '\n') + 1
	line, _, _ = strings.Cut(text[start:], "\n")
	return line, at - start
}

// Mark is a state of the Scanner within a token, to go back to.
type Mark struct {
	at, lineEnd, sameLine, joins, aliases, pinned int
	line                                          int32
}

// Mark returns the present state.
func (s *Scanner) Mark() Mark {
	return Mark{s.At, s.lineEnd, s.sameLine, len(s.joins), len(s.aliases), s.pinned, s.line}
}

// Reset goes back to a Mark.
func (s *Scanner) Reset(m Mark) {
	for len(s.aliases) > m.aliases {
		s.popAlias()
	}
	s.At, s.lineEnd, s.sameLine, s.pinned, s.line = m.at, m.lineEnd, m.sameLine, m.pinned, m.line
	s.joins = s.joins[:m.joins]
}

// ByteAt returns Src[i], reading more if it must, or End.
func (s *Scanner) ByteAt(i int) byte {
	for i >= len(s.Src) {
		if !s.more() {
			return End
		}
	}
	return s.Src[i]
}

// AtEnd reports whether the input is used up.
func (s *Scanner) AtEnd() bool { return s.At >= len(s.Src) && !s.more() }

// Peek skips any backslash-newline and returns the next byte, or End.
func (s *Scanner) Peek() byte {
	if s.At < len(s.Src) {
		if c := s.Src[s.At]; c != '\\' {
			return c
		}
	}
	return s.peekPastJoins()
}

func (s *Scanner) peekPastJoins() byte {
	for s.SkipJoin() {
	}
	return s.ByteAt(s.At)
}

// PeekSecond returns the byte after the one at the cursor, looking past any backslash-newline.
func (s *Scanner) PeekSecond() byte {
	i := s.At + 1
	if i < len(s.Src) && s.Src[i] != '\\' {
		return s.Src[i]
	}
	for s.joinsAt(i) {
		i += 2
	}
	return s.ByteAt(i)
}

func (s *Scanner) joinsAt(i int) bool {
	return s.ByteAt(i) == '\\' && s.Syntax.Backslash != BackslashPlain && s.ByteAt(i+1) == '\n'
}

// SkipJoin skips a backslash-newline, and reports whether there was one.
func (s *Scanner) SkipJoin() bool {
	if !s.joinsAt(s.At) {
		return false
	}
	s.joins = append(s.joins, join{s.At, len(s.aliases)})
	s.At += 2
	return true
}

// Accept skips c if it comes next.
func (s *Scanner) Accept(c byte) bool {
	if s.Peek() != c {
		return false
	}
	s.At++
	return true
}

// TextFrom returns what has been read since index start, less each backslash-newline that was skipped.
func (s *Scanner) TextFrom(start int) string {
	if len(s.joins) == 0 {
		return s.Src[start:s.At]
	}
	return s.joinedTextFrom(start)
}

func (s *Scanner) joinedTextFrom(start int) string {
	first := len(s.joins)
	for first > 0 && s.joins[first-1].at >= start && s.joins[first-1].aliases == len(s.aliases) {
		first--
	}
	if first == len(s.joins) {
		return s.Src[start:s.At]
	}
	var text strings.Builder
	for _, j := range s.joins[first:] {
		text.WriteString(s.Src[start:j.at])
		start = j.at + 2
	}
	text.WriteString(s.Src[start:s.At])
	return text.String()
}
