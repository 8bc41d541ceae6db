//go:build linux

package expr

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"bysh/runtime/internal/charset"
	"bysh/runtime/internal/regex"
	"bysh/runtime/internal/utility"
	"bysh/runtime/text"
)

// budget is the steps that one match may take.
const budget = 300_000

// isMultibyte reports whether a character of s may have several bytes. It fails if the characters are not known.
func (e *evaluator) isMultibyte(s string) bool {
	if e.call.Locale.Charset == utility.Bytes || text.IsASCII(s) {
		return false
	}
	if e.call.Locale.Charset == utility.Foreign || !utf8.ValidString(s) {
		e.fail(utility.ErrLocale)
	}
	return true
}

// collate orders two strings. Every locale tells printable ASCII strings apart, but each has its own order.
func (e *evaluator) collate(left, right string, needsOrder bool) int {
	if left == right {
		return 0
	}
	if e.call.Locale.Collation && (needsOrder || !isPrintable(left) || !isPrintable(right)) {
		e.fail(utility.ErrLocale)
	}
	if !utf8.ValidString(left) || !utf8.ValidString(right) { // not every C.UTF-8 orders these by their bytes
		e.fail(utility.ErrLocale)
	}
	return strings.Compare(left, right)
}

func isPrintable(s string) bool {
	return !strings.ContainsFunc(s, func(r rune) bool { return r < ' ' || r > '~' })
}

func (e *evaluator) length(s string) string {
	if e.isMultibyte(s) {
		return strconv.Itoa(utf8.RuneCountInString(s))
	}
	return strconv.Itoa(len(s))
}

// index returns the position in s, from 1, of the first character that is also in wanted.
func (e *evaluator) index(s, wanted string) string {
	if len(s)*len(wanted) > 16*budget {
		return e.fail(utility.ErrLong)
	}
	e.isMultibyte(wanted)
	multibyte := e.isMultibyte(s)
	for position := 1; s != ""; position++ {
		_, size := charset.First(s, multibyte)
		if strings.Contains(wanted, s[:size]) {
			return strconv.Itoa(position)
		}
		s = s[size:]
	}
	return "0"
}

func (e *evaluator) substring(s, position, length string) string {
	if !isInteger(position) || !isInteger(length) {
		return ""
	}
	first, count := e.integer(position), e.integer(length)
	if first < 1 {
		return ""
	}
	multibyte := e.isMultibyte(s)
	s = s[sizeOf(s, first-1, multibyte):]
	return s[:sizeOf(s, count, multibyte)]
}

// sizeOf returns how many bytes the first count characters of s take.
func sizeOf(s string, count int64, multibyte bool) (total int) {
	for ; count > 0 && total < len(s); count-- {
		_, size := charset.First(s[total:], multibyte)
		total += size
	}
	return total
}

// match returns what the first group matched or, if there is no group, the length of the match.
func (e *evaluator) match(s, pattern string) string {
	options := e.call.Locale.RegexOptions() | regex.AtStart
	compiled, err := utility.Compiled(e.call, pattern, 0, func(source string) (*regex.Exact, error) {
		return regex.CompileExact(options, source)
	})
	if err != nil {
		return e.fail(err)
	}
	group := min(compiled.Groups(), 1)
	if !compiled.HasExactGroup(group) {
		return e.fail(utility.ErrGroups)
	}
	searcher := regex.Searcher{Budget: budget}
	matched := ""
	if searcher.Find(compiled, s, 0) {
		start, end := searcher.Span(group)
		matched = s[start:end]
	}
	switch {
	case searcher.Err != nil:
		return e.fail(searcher.Err)
	case group == 0:
		return e.length(matched)
	}
	return matched
}
