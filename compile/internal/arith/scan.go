package arith

import (
	"strings"

	"bysh/compile/bytecode"
)

type kind uint8

const (
	end kind = iota
	number
	name
	operator
	invalid
)

// item is one token.
type item struct {
	kind      kind
	text      string // of a name, without its subscript
	subscript int    // where a name's subscript starts; 0 if it has none
	start     int
	hole      int // how many holes come before it
}

// scanner cuts tokens from the text between pos and limit.
type scanner struct {
	text       string
	pos, limit int
	holes      int  // how many have been passed
	hasHoles   bool // else a HoleMark is just a byte that does not belong
	item       item
	lastStart  int // of the last token that was not the end, where error messages quote from
}

func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' || c == '_' }
func isDigit(c byte) bool  { return '0' <= c && c <= '9' }

func (s *scanner) skipBlanks(pos int) int {
	for pos < s.limit && (s.text[pos] == ' ' || s.text[pos] == '\t' || s.text[pos] == '\n') {
		pos++
	}
	return pos
}

func (s *scanner) next() {
	afterName := s.item.kind == name
	s.pos = s.skipBlanks(s.pos)
	s.item = item{start: s.pos, hole: s.holes}
	if s.pos == s.limit {
		return
	}
	s.lastStart = s.pos
	switch c := s.text[s.pos]; {
	case isLetter(c):
		s.operand(name)
		s.skipSubscript()
	case isDigit(c) || c == bytecode.HoleMark && s.hasHoles:
		s.operand(number)
	default:
		s.operator(afterName)
	}
}

func (s *scanner) operand(k kind) {
	for ; s.pos < s.limit; s.pos++ {
		c := s.text[s.pos]
		if c == bytecode.HoleMark && s.hasHoles {
			s.holes++
		} else if !isLetter(c) && !isDigit(c) && (k == name || c != '#' && c != '@') {
			break
		}
	}
	s.item.kind, s.item.text = k, s.text[s.item.start:s.pos]
}

func (s *scanner) skipSubscript() {
	if s.pos == s.limit || s.text[s.pos] != '[' {
		return
	}
	s.item.subscript = s.pos + 1
	for depth := 0; s.pos < s.limit; s.pos++ {
		switch c := s.text[s.pos]; {
		case c == bytecode.HoleMark && s.hasHoles:
			s.holes++
		case c == '\\' && !s.hasHoles && s.pos+1 < s.limit:
			s.pos++
		case (c == '\'' || c == '"') && !s.hasHoles:
			s.pos += strings.IndexByte(s.text[s.pos+1:s.limit], c) + 1
		case c == '[':
			depth++
		case c == ']':
			if depth--; depth == 0 {
				s.pos++
				return
			}
		}
	}
	s.item.kind = invalid
}

// operators has the longer of two that begin alike first.
var operators = [...]string{
	"<<=", ">>=", "**", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "++", "--",
	"+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=",
	"+", "-", "*", "/", "%", "<", ">", "=", "!", "~", "&", "|", "^", "?", ":", ",", "(", ")",
}

func (s *scanner) operator(afterName bool) {
	rest := s.text[s.pos:s.limit]
	for _, op := range operators {
		if op[0] != rest[0] || !strings.HasPrefix(rest, op) {
			continue
		}
		if after := s.skipBlanks(s.pos + len(op)); (op == "++" || op == "--") && !afterName &&
			(after == s.limit || !isLetter(s.text[after])) {
			continue // two signs, as in 1--2
		}
		s.item.kind, s.item.text = operator, op
		s.pos += len(op)
		return
	}
	s.item.kind = invalid
}

// at reports whether the current token is the operator.
func (s *scanner) at(op string) bool { return s.item.kind == operator && s.item.text == op }
