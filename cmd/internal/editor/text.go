package editor

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// The cursor moves by characters: a rune with the combining marks after it, or
// one byte that is not UTF-8.

// after returns the position one character after i, or the end of the line.
func (s *session) after(i int) int { return characterEnd(s.line, i) }

func characterEnd(text string, i int) int {
	_, size := utf8.DecodeRuneInString(text[i:])
	for i += size; i < len(text); i += size {
		var r rune
		if r, size = utf8.DecodeRuneInString(text[i:]); !isCombining(r) {
			break
		}
	}
	return i
}

// before returns the position one character before i, or 0.
func (s *session) before(i int) int {
	for i > 0 {
		r, size := utf8.DecodeLastRuneInString(s.line[:i])
		if i -= size; !isCombining(r) {
			break
		}
	}
	return i
}

// moved returns the position n characters from i.
func (s *session) moved(i, n int) int {
	for ; n > 0 && i < len(s.line); n-- {
		i = s.after(i)
	}
	for ; n < 0 && i > 0; n++ {
		i = s.before(i)
	}
	return i
}

func (s *session) runeAt(i int) rune {
	r, _ := utf8.DecodeRuneInString(s.line[i:])
	return r
}

// skip moves forward from i over the characters that pass test.
func (s *session) skip(i int, test func(rune) bool) int {
	for i < len(s.line) && test(s.runeAt(i)) {
		i = s.after(i)
	}
	return i
}

// skipBack moves back from i over the characters that pass test.
func (s *session) skipBack(i int, test func(rune) bool) int {
	for i > 0 && test(s.runeAt(s.before(i))) {
		i = s.before(i)
	}
	return i
}

// wordsAway returns the end of the nth word after i or, if n is negative, the
// start of the nth before it.
func (s *session) wordsAway(i, n int, inWord func(rune) bool) int {
	between := func(r rune) bool { return !inWord(r) }
	for ; n > 0 && i < len(s.line); n-- {
		i = s.skip(s.skip(i, between), inWord)
	}
	for ; n < 0 && i > 0; n++ {
		i = s.skipBack(s.skipBack(i, between), inWord)
	}
	return i
}

func (s *session) word(i, n int) int { return s.wordsAway(i, n, isAlphanumeric) }

func isAlphanumeric(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
func isSpace(r rune) bool        { return r == ' ' || r == '\t' || r == '\n' }
func isNotSpace(r rune) bool     { return !isSpace(r) }
func isInFileName(r rune) bool   { return !isSpace(r) && r != '/' }

// shellWords finds the words and operators of a command, minding quotes and $( ).
func shellWords(line string) (words []Span) {
	const operators = ";&|<>()"
	for i := 0; i < len(line); {
		start := i
		var quote byte
		for depth := 0; i < len(line); i++ {
			c := line[i]
			if c == '\\' && quote != '\'' && i+1 < len(line) {
				i++
			} else if quote != 0 {
				if c == quote {
					quote = 0
				}
			} else if c == '\'' || c == '"' || c == '`' {
				quote = c
			} else if c == '(' && (depth > 0 || i > start && line[i-1] == '$') {
				depth++
			} else if c == ')' && depth > 0 {
				depth--
			} else if depth == 0 && (isSpace(rune(c)) || strings.IndexByte(operators, c) >= 0) {
				break
			}
		}
		if i == start {
			i = len(line) - len(strings.TrimLeft(line[i:], operators))
		}
		if i == start {
			i++
		} else {
			words = append(words, Span{Start: start, End: i})
		}
	}
	return words
}

// shellWord is like word, for words as the shell splits them.
func (s *session) shellWord(i, n int) int {
	words := shellWords(s.line)
	for _, w := range words {
		if n > 0 && w.End > i {
			i, n = w.End, n-1
		}
	}
	for j := len(words) - 1; j >= 0; j-- {
		if n < 0 && words[j].Start < i {
			i, n = words[j].Start, n+1
		}
	}
	return i
}

// find returns the position of the nth char after the point or, if n is
// negative, before it; or -1.
func (s *session) find(char string, from, n int) int {
	for ; n > 0; n-- {
		next := s.after(from)
		found := strings.Index(s.line[next:], char)
		if found < 0 {
			return -1
		}
		from = next + found
	}
	for ; n < 0 && from >= 0; n++ {
		from = strings.LastIndex(s.line[:from], char)
	}
	return from
}

// mapRunes is strings.Map, except that bytes which are not UTF-8 stay as they are.
func mapRunes(text string, change func(rune) rune) string {
	var out []byte
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		if changed := change(r); changed != r {
			out = utf8.AppendRune(out, changed)
		} else {
			out = append(out, text[:size]...)
		}
		text = text[size:]
	}
	return string(out)
}
