package charset

import (
	"unicode"
	"unicode/utf8"
)

// Class is a union of named classes such as [:alpha:].
type Class uint16

// The classes of POSIX, and bash's [:ascii:] and [:word:].
const (
	Upper Class = 1 << iota
	Lower
	Alpha
	Digit
	XDigit
	Space
	Blank
	Punct
	Graph
	Print
	Cntrl
	ASCII
	underscore

	Alnum = Alpha | Digit
	Word  = Alnum | underscore
)

// classes gives each class its members among the characters 0–63 and 64–127, one bit each.
var classes = [...]struct {
	name      string
	class     Class
	low, high uint64
}{
	{"upper", Upper, 0, 0x7fffffe},
	{"lower", Lower, 0, 0x7fffffe << 32},
	{"alpha", Alpha, 0, 0x07fffffe07fffffe},
	{"digit", Digit, 0x3ff << '0', 0},
	{"alnum", Alnum, 0x3ff << '0', 0x07fffffe07fffffe},
	{"word", Word, 0x3ff << '0', 0x07fffffe87fffffe},
	{"xdigit", XDigit, 0x3ff << '0', 0x7e0000007e},
	{"space", Space, 1<<' ' | 0x1f<<'\t', 0},
	{"blank", Blank, 1<<' ' | 1<<'\t', 0},
	{"punct", Punct, 0xfc00fffe00000000, 0x78000001f8000001},
	{"graph", Graph, 0xfffffffe00000000, 1<<63 - 1},
	{"print", Print, 0xffffffff00000000, 1<<63 - 1},
	{"cntrl", Cntrl, 0xffffffff, 1 << 63},
	{"ascii", ASCII, 1<<64 - 1, 1<<64 - 1},
}

// Named returns the class with this name, or 0, which has no members.
func Named(name string) Class {
	for i := range classes {
		if classes[i].name == name {
			return classes[i].class
		}
	}
	return 0
}

func (c Class) ascii() (low, high uint64) {
	for i := range classes {
		if row := &classes[i]; c&row.class == row.class {
			low, high = low|row.low, high|row.high
		}
	}
	return low, high
}

// Has reports whether r is a member. Beyond ASCII it follows the rules of glibc's UTF-8 locales.
func (c Class) Has(r rune) bool {
	if r < utf8.RuneSelf {
		low, high := c.ascii()
		return [2]uint64{low, high}[r>>6]>>(r&63)&1 != 0
	}
	if r > unicode.MaxRune {
		return false
	}
	return c&Alpha != 0 && isAlpha(r) ||
		c&Upper != 0 && (unicode.IsUpper(r) || unicode.ToLower(r) != r) ||
		c&Lower != 0 && (unicode.IsLower(r) || unicode.ToUpper(r) != r) ||
		c&Space != 0 && isSpace(r) ||
		c&Blank != 0 && isSpace(r) && !isControl(r) ||
		c&Punct != 0 && isPrint(r) && !isSpace(r) && !isAlpha(r) ||
		c&Graph != 0 && isPrint(r) && !isSpace(r) ||
		c&Print != 0 && isPrint(r) ||
		c&Cntrl != 0 && isControl(r)
}

// isAlpha takes in the digits of other scripts, because [:digit:] may hold only 0 to 9.
func isAlpha(r rune) bool {
	return unicode.IsLetter(r) || unicode.In(r, unicode.Nd, unicode.Nl, unicode.Other_Alphabetic)
}

// isSpace leaves out the no-break spaces.
func isSpace(r rune) bool {
	return unicode.IsSpace(r) && r != 0x85 && r != 0xa0 && r != 0x2007 && r != 0x202f
}

func isControl(r rune) bool { return r < 0xa0 || r == 0x2028 || r == 0x2029 }

func isPrint(r rune) bool {
	return unicode.IsGraphic(r) || unicode.In(r, unicode.Cf, unicode.Co)
}
