package expand

import (
	"strings"

	"bysh/runtime/text"
	"bysh/runtime/vars"
)

// separators is IFS as a table. It is made again only when IFS holds another value.
type separators struct {
	from       vars.Value
	locale     text.Locale
	chars      string
	first      string // joins the elements of $*
	class      [256]charClass
	ready      bool
	hasNumeric bool // a digit or a minus sign separates, so even an integer may split
}

type charClass uint8

const (
	blank     charClass = 1 << iota // IFS white space
	delimiter                       // any other character of IFS
	wideStart                       // the first byte of a character of IFS that has several
	wildcard                        // may make a field a pattern
)

const patternCharacters = "*?[("

func hasPatternCharacter(s string) bool {
	for i := range len(s) {
		if c := s[i]; c == '*' || c == '?' || c == '[' || c == '(' {
			return true
		}
	}
	return false
}

func (e *Expander) separators() *separators {
	if value := e.sh.Get(vars.IFS); value != e.ifs.from || !e.ifs.ready || e.ifs.locale != e.sh.Locale {
		e.ifs.build(value, e.sh.Locale, e.sh.Dialect.IgnoresIFS)
	}
	return &e.ifs
}

func (s *separators) build(value vars.Value, locale text.Locale, ignored bool) {
	*s = separators{from: value, locale: locale, chars: " \t\n", ready: true}
	if value.IsSet() && !ignored {
		s.chars = value.String()
	}
	for i := range len(patternCharacters) {
		s.class[patternCharacters[i]] = wildcard
	}
	for rest := s.chars; rest != ""; {
		c, size := rest[0], locale.CharSize(rest)
		switch {
		case size > 1:
			s.class[c] |= wideStart
		case c == ' ' || '\t' <= c && c <= '\r':
			s.class[c] = blank
		default:
			s.class[c] = delimiter
			s.hasNumeric = s.hasNumeric || c == '-' || '0' <= c && c <= '9'
		}
		if s.first == "" {
			s.first = rest[:size]
		}
		rest = rest[size:]
	}
}

// leavesWhole reports whether the value gives exactly one field, itself.
func (s *separators) leavesWhole(value vars.Value) bool {
	if value.IsInt() {
		return !s.hasNumeric
	}
	chars := value.Text()
	for i := range len(chars) {
		if s.class[chars[i]] != 0 {
			return false
		}
	}
	return chars != ""
}

// joinsWithText reports whether an unquoted list keeps its empty elements, as it does when IFS starts with a delimiter.
func (s *separators) joinsWithText() bool { return s.first != "" && s.class[s.first[0]]&blank == 0 }

// span returns the length of the text before the first separator, and whether it has a pattern character.
func (s *separators) span(chars string) (length int, globs bool) {
	for i := range len(chars) {
		switch class := s.class[chars[i]]; {
		case class == 0:
		case class == wildcard:
			globs = true
		case class&wideStart == 0 || strings.Contains(s.chars, chars[i:i+s.locale.CharSize(chars[i:])]):
			return i, globs
		}
	}
	return len(chars), globs
}

// width returns the size of the separator that chars starts with.
func (s *separators) width(chars string) int {
	if s.class[chars[0]]&wideStart != 0 {
		return s.locale.CharSize(chars)
	}
	return 1
}
