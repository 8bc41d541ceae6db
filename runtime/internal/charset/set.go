// Package charset holds the sets of characters behind bracket expressions, for shell patterns and regular
// expressions alike. Ranges and classes go in, and a test for membership comes out. Read set.go first.
package charset

import (
	"unicode"
	"unicode/utf8"
)

// Stray is added to a byte above 127 that is not part of a character. The sum lies beyond Unicode, so it belongs
// to no class and has no other case.
const Stray = 0x200000

// First decodes the character that starts s, which is not empty. Unless multibyte is set, each byte is a character.
func First(s string, multibyte bool) (r rune, size int) {
	if s[0] < utf8.RuneSelf {
		return rune(s[0]), 1
	}
	return firstHigh(s, multibyte)
}

func firstHigh(s string, multibyte bool) (r rune, size int) {
	if multibyte {
		if r, size = utf8.DecodeRuneInString(s); size > 1 {
			return r, size
		}
	}
	return Stray + rune(s[0]), 1
}

// Last decodes the character that ends s, as First would have.
func Last(s string, multibyte bool) (r rune, size int) {
	c := s[len(s)-1]
	if c < utf8.RuneSelf {
		return rune(c), 1
	}
	if multibyte {
		if r, size = utf8.DecodeLastRuneInString(s); size > 1 {
			return r, size
		}
	}
	return Stray + rune(c), 1
}

// Set is a set of characters. The zero value is empty. Set Fold before adding members, and call Negate last.
type Set struct {
	ascii   [2]uint64
	ranges  []span // the members beyond ASCII; in lower case under Fold
	classes Class
	negated bool
	Fold    bool // ranges ignore case; classes never do
}

type span struct{ low, high rune }

// AddRange adds the characters from low to high.
func (s *Set) AddRange(low, high rune) {
	if s.Fold {
		low, high = unicode.ToLower(low), unicode.ToLower(high)
	}
	for c := low; c <= min(high, utf8.RuneSelf-1); c++ {
		if s.Fold && 'A' <= c && c <= 'Z' {
			continue // a capital is a member only through its small letter
		}
		s.ascii[c>>6] |= 1 << (c & 63)
		if s.Fold && 'a' <= c && c <= 'z' {
			s.ascii[1] |= 1 << ((c - 'a' + 'A') & 63)
		}
	}
	if high >= utf8.RuneSelf {
		s.ranges = append(s.ranges, span{low, high})
	}
}

// AddClass adds the members of a class.
func (s *Set) AddClass(class Class) {
	low, high := class.ascii()
	s.ascii[0] |= low
	s.ascii[1] |= high
	s.classes |= class
}

// Negate turns the set into its complement.
func (s *Set) Negate() {
	s.ascii = [2]uint64{^s.ascii[0], ^s.ascii[1]}
	s.negated = !s.negated
}

// HasASCII is Has for a byte below 128.
func (s *Set) HasASCII(c byte) bool { return s.ascii[c>>6&1]>>(c&63)&1 != 0 }

// ASCII returns the members below 128, one bit each.
func (s *Set) ASCII() [2]uint64 { return s.ascii }

// OnlyASCII reports whether the set is sure to hold nothing beyond ASCII.
func (s *Set) OnlyASCII() bool {
	return !s.negated && len(s.ranges) == 0 && s.classes&^(Digit|XDigit|ASCII) == 0
}

// Has reports whether r is a member.
func (s *Set) Has(r rune) bool {
	if r < utf8.RuneSelf {
		return s.HasASCII(byte(r))
	}
	if s.classes != 0 && s.classes.Has(r) {
		return !s.negated
	}
	if s.Fold {
		r = unicode.ToLower(r)
	}
	for _, span := range s.ranges {
		if span.low <= r && r <= span.high {
			return !s.negated
		}
	}
	return s.negated
}
