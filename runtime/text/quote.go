package text

import (
	"strings"
	"unicode/utf8"

	"bysh/runtime/internal/charset"
)

// QuoteBackslash quotes s as printf %q does.
func (l Locale) QuoteBackslash(s string) string {
	if s == "" {
		return "''"
	}
	if l.hasUnprintable(s) {
		return l.dollarQuote(s)
	}
	if !hasSpecial(s) && strings.IndexByte(s, ',') < 0 {
		return s
	}
	out := make([]byte, 0, 64)
	for i := range len(s) {
		if isSpecial(s, i) || s[i] == ',' {
			out = append(out, '\\')
		}
		out = append(out, s[i])
	}
	return string(out)
}

// QuoteSingle quotes s as ${x@Q} does.
func (l Locale) QuoteSingle(s string) string {
	if l.hasUnprintable(s) {
		return l.dollarQuote(s)
	}
	return SingleQuote(s)
}

// QuoteDouble quotes s as declare -p does a value.
func (l Locale) QuoteDouble(s string) string {
	if l.hasUnprintable(s) {
		return l.dollarQuote(s)
	}
	out := append(make([]byte, 0, 64), '"')
	for i := range len(s) {
		switch s[i] {
		case '"', '$', '`', '\\':
			out = append(out, '\\')
		}
		out = append(out, s[i])
	}
	return string(append(out, '"'))
}

// QuoteIfNeeded quotes s as set -x does a word. Tabs and newlines stay as they are, inside single quotes.
func (l Locale) QuoteIfNeeded(s string) string {
	switch {
	case s == "" || hasSpecial(s):
		return SingleQuote(s)
	case l.hasUnprintable(s):
		return l.dollarQuote(s)
	}
	return s
}

// QuoteListed quotes s as set does a value when it lists variables: on one line, and empty if s is.
func (l Locale) QuoteListed(s string) string {
	if l.hasUnprintable(s) {
		return l.dollarQuote(s)
	}
	return QuotePortable(s)
}

// QuotePortable is QuoteListed without $'…', which POSIX mode avoids.
func QuotePortable(s string) string {
	if hasSpecial(s) {
		return SingleQuote(s)
	}
	return s
}

// QuoteKey quotes s as declare -p does a key of an associative array.
func (l Locale) QuoteKey(s string) string {
	if s == "@" || hasSpecial(s) || l.hasUnprintable(s) {
		return l.QuoteDouble(s)
	}
	return s
}

// SingleQuote puts s in single quotes, as alias and trap do.
func SingleQuote(s string) string {
	if s == "'" {
		return `\'`
	}
	return "'" + strings.ReplaceAll(s, "'", `'\''`) + "'"
}

// isSpecial reports whether s[i] would mean something to the shell if s were an unquoted word.
func isSpecial(s string, i int) bool {
	switch s[i] {
	case ' ', '\t', '\n', '\'', '"', '\\', '|', '&', ';', '(', ')', '<', '>', '!', '{', '}', '*', '[', '?', ']', '^', '$', '`':
		return true
	case '~':
		return i == 0 || s[i-1] == '=' || s[i-1] == ':'
	case '#':
		return i == 0
	}
	return false
}

func hasSpecial(s string) bool {
	for i := range len(s) {
		if isSpecial(s, i) {
			return true
		}
	}
	return false
}

// printableSize returns the size of the first character of s, or 0 if it cannot be printed.
func (l Locale) printableSize(s string) int {
	if ' ' <= s[0] && s[0] <= '~' {
		return 1
	}
	if l.UTF8 {
		if r, size := utf8.DecodeRuneInString(s); size > 1 && charset.Print.Has(r) {
			return size
		}
	}
	return 0
}

func (l Locale) hasUnprintable(s string) bool {
	for i := 0; i < len(s); i++ {
		if s[i] < ' ' || s[i] > '~' {
			size := l.printableSize(s[i:])
			if size == 0 {
				return true
			}
			i += size - 1
		}
	}
	return false
}

// dollarQuote writes s as $'…'.
func (l Locale) dollarQuote(s string) string {
	const named, names = "\a\b\x1b\f\n\r\t\v\\'", `abEfnrtv\'`
	out := append(make([]byte, 0, 64), "$'"...)
	for s != "" {
		c, size := s[0], l.printableSize(s)
		if k := strings.IndexByte(named, c); k >= 0 {
			out = append(out, '\\', names[k])
		} else if size == 0 {
			out = append(out, '\\', '0'+c>>6, '0'+c>>3&7, '0'+c&7)
		} else {
			out = append(out, s[:size]...)
		}
		s = s[max(size, 1):]
	}
	return string(append(out, '\''))
}
