package token

import "strings"

// SkipBlanks moves to the start of the next token or comment and returns its first byte, or End.
// It also reports whether it left an alias that ends in a blank, which makes the next word a candidate too.
func (s *Scanner) SkipBlanks() (next byte, afterAlias bool) {
	if len(s.aliases) == 0 {
		for src, i := s.Src, s.At; i < len(src); i++ {
			if c := src[i]; c != ' ' && c != '\t' {
				if s.At = i; c != '\\' {
					return c, false
				}
				break
			}
		}
	}
	for {
		afterAlias = s.LeaveAliases() || afterAlias
		if c := s.ByteAt(s.At); c == ' ' || c == '\t' {
			s.At++
		} else if !s.SkipJoin() {
			return c, afterAlias
		}
	}
}

// SkipUntil moves to the next byte in stops and returns it, or End.
func (s *Scanner) SkipUntil(stops Class) byte {
	for {
		src := s.Src
		for i := s.At; i < len(src); i++ {
			if c := src[i]; classes[c]&stops != 0 {
				s.At = i
				return c
			}
		}
		if s.At = len(src); !s.more() {
			return End
		}
	}
}

// SkipTo moves to the next c, and reports whether there is one.
func (s *Scanner) SkipTo(c byte) bool {
	for {
		if n := strings.IndexByte(s.Src[s.At:], c); n >= 0 {
			s.At += n
			return true
		}
		if s.At = len(s.Src); !s.more() {
			return false
		}
	}
}

// Name reads letters, digits and underscores.
func (s *Scanner) Name() string {
	start := s.At
	for IsNamePart(s.Peek()) {
		src, i := s.Src, s.At+1
		for i < len(src) && IsNamePart(src[i]) {
			i++
		}
		s.At = i
	}
	return s.TextFrom(start)
}

// Operator reads the longest operator that starts at the cursor.
func (s *Scanner) Operator() (Symbol, string) {
	start := s.At
	s.At++
	text := s.Src[start:s.At]
	symbol := s.Syntax.Operator(text)
	if symbol == LeftParen || symbol == RightParen {
		return symbol, text
	}
	for {
		switch s.Peek() {
		case ';', '&', '|', '<', '>', '-':
		default:
			return symbol, text
		}
		s.At++
		longer := s.TextFrom(start)
		found := s.Syntax.Operator(longer)
		if found == Illegal {
			s.At--
			return symbol, text
		}
		symbol, text = found, longer
	}
}

// DocumentEnd says what ended a here-document.
type DocumentEnd uint8

const (
	AtDelimiter DocumentEnd = iota
	AtEndOfInput
	AtParenthesis // the delimiter, followed on its line by the ")" of a command substitution
)

// Document describes a here-document that is yet to be read.
type Document struct {
	Delimiter      string
	StripTabs      bool
	Quoted         bool // so backslash-newline does not join lines
	InSubstitution bool
}

// HereDocument reads lines up to and including the delimiter's, and returns those before it.
func (s *Scanner) HereDocument(d Document) (string, DocumentEnd) {
	start := s.At
	var stripped []byte
	for {
		bodyEnd, end := s.At, AtEndOfInput
		if !s.AtEnd() {
			for d.StripTabs && s.ByteAt(s.At) == '\t' && (s.At > bodyEnd || !s.atLine(d.Delimiter)) {
				s.At++
			}
			lineStart := s.At
			line := s.documentLine(!d.Quoted)
			rest, delimited := strings.CutPrefix(line, d.Delimiter)
			switch {
			case delimited && rest == "":
				end = AtDelimiter
			case delimited && d.InSubstitution && strings.Contains(rest, ")") && strings.HasPrefix(s.Src[lineStart:], line):
				s.At, end = lineStart+len(d.Delimiter), AtParenthesis
			default:
				if d.StripTabs {
					stripped = append(stripped, s.Src[lineStart:s.At]...)
				}
				continue
			}
		}
		body := s.Src[start:bodyEnd]
		if d.StripTabs {
			body = string(stripped)
		}
		if body != "" && body[len(body)-1] != '\n' {
			body += "\n"
		}
		return body, end
	}
}

// atLine reports whether the line at the cursor is just the text.
func (s *Scanner) atLine(text string) bool {
	for i := range len(text) {
		if s.ByteAt(s.At+i) != text[i] {
			return false
		}
	}
	after := s.ByteAt(s.At + len(text))
	return after == '\n' || after == End
}

// documentLine reads a line, or several if they are joined, and returns it without its newline.
func (s *Scanner) documentLine(joinLines bool) string {
	var joined []byte
	for {
		start := s.At
		ended := s.SkipTo('\n')
		line := s.Src[start:s.At]
		if ended {
			s.At++
		}
		backslashes := 0
		for backslashes < len(line) && line[len(line)-1-backslashes] == '\\' {
			backslashes++
		}
		switch {
		case ended && joinLines && backslashes%2 == 1:
			joined = append(joined, line[:len(line)-1]...)
		case joined != nil:
			return string(append(joined, line...))
		default:
			return line
		}
	}
}
