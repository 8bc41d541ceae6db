// Package text holds the rules for strings that depend on the locale or copy the C library: lengths, case,
// collation, quoting, backslash escapes, times and error names. Strings go in and strings come out; bytes that
// are not UTF-8 count as one character each and pass through untouched. Read locale.go first.
package text

import (
	"unicode"
	"unicode/utf8"
)

// Locale says how bytes form characters and how strings sort. The zero value is the C locale.
type Locale struct {
	UTF8     bool
	Collates bool // strings sort in dictionary order, as in en_US.UTF-8
}

// IsASCII reports whether every byte of s is below 128.
func IsASCII(s string) bool {
	for ; len(s) >= 16; s = s[16:] {
		if (load64(s)|load64(s[8:]))&0x8080808080808080 != 0 {
			return false
		}
	}
	var all byte
	for i := range len(s) {
		all |= s[i]
	}
	return all < utf8.RuneSelf
}

// load64 compiles to one load.
func load64(s string) uint64 {
	_ = s[7]
	return uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24 |
		uint64(s[4])<<32 | uint64(s[5])<<40 | uint64(s[6])<<48 | uint64(s[7])<<56
}

// IsName reports whether s can name a variable.
func IsName(s string) bool {
	for i := range len(s) {
		if c := s[i]; !isLetter(c) && c != '_' && (i == 0 || !isDigit(c)) {
			return false
		}
	}
	return s != ""
}

func isLetter(c byte) bool { return (c|0x20)-'a' < 26 }
func isDigit(c byte) bool  { return c-'0' < 10 }

// Length counts the characters of s.
func (l Locale) Length(s string) int {
	if !l.UTF8 || IsASCII(s) {
		return len(s)
	}
	return utf8.RuneCountInString(s)
}

// CharSize returns the number of bytes in the first character of s, or 0 if s is empty.
func (l Locale) CharSize(s string) int {
	if s == "" {
		return 0
	}
	if s[0] < utf8.RuneSelf || !l.UTF8 {
		return 1
	}
	_, size := utf8.DecodeRuneInString(s)
	return size
}

// caseChange is the set of directions in which letters change.
type caseChange uint8

const (
	raise caseChange = 1 << iota
	lower
)

// Upper returns s in upper case.
func (l Locale) Upper(s string) string { return l.changeCase(s, raise) }

// Lower returns s in lower case.
func (l Locale) Lower(s string) string { return l.changeCase(s, lower) }

// Toggle swaps the case of each letter of s.
func (l Locale) Toggle(s string) string { return l.changeCase(s, raise|lower) }

func (l Locale) changeCase(s string, change caseChange) string {
	var buffer [128]byte
	out := buffer[:0]
	if len(s) > len(buffer) {
		out = make([]byte, 0, len(s))
	}
	for i := 0; i < len(s); i++ {
		c := s[i]
		switch {
		case c-'a' < 26 && change&raise != 0, c-'A' < 26 && change&lower != 0:
			c ^= 0x20
		case c >= utf8.RuneSelf && l.UTF8:
			if r, size := utf8.DecodeRuneInString(s[i:]); size > 1 {
				out = utf8.AppendRune(out, change.apply(r))
				i += size - 1
				continue
			}
		}
		out = append(out, c)
	}
	if string(out) == s {
		return s
	}
	return string(out)
}

func (change caseChange) apply(r rune) rune {
	if change&lower != 0 {
		if lowered := unicode.ToLower(r); lowered != r || change&raise == 0 {
			return lowered
		}
	}
	return unicode.ToUpper(r)
}
