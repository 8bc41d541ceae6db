package pattern

import "strings"

// HasMeta reports whether text holds an unquoted wildcard, and so calls for pathname expansion.
// A bracket counts only if it is closed before the next slash.
func HasMeta(text string, extended bool) bool {
	inBracket := false
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '*', '?':
			return true
		case '[':
			inBracket = true
		case '/':
			inBracket = false
		case ']':
			if inBracket {
				return true
			}
		case '+', '@', '!':
			if extended && opensGroup(text[i:]) {
				return true
			}
		case '\\':
			i++
		}
	}
	return false
}

// plainLength returns the length of the leading text that is literal under any flags.
func plainLength(text string) int {
	for i := range len(text) {
		switch text[i] {
		case '*', '?', '[', '(', '\\':
			return i
		}
	}
	return len(text)
}

// AppendQuoted appends a pattern that matches only literal, even inside brackets or a group.
func AppendQuoted(dst []byte, literal string) []byte {
	from := 0
	for i := range len(literal) {
		switch literal[i] {
		case '\\', '*', '?', '[', ']', '(', ')', '|', '+', '@', '!', '^', '-', ':':
			dst = append(append(dst, literal[from:i]...), '\\')
			from = i
		}
	}
	return append(dst, literal[from:]...)
}

// Unquote removes the backslashes that quote. One at the very end stays.
func Unquote(text string) string {
	i := strings.IndexByte(text, '\\')
	if i < 0 {
		return text
	}
	out := append(make([]byte, 0, 64), text[:i]...)
	for ; i < len(text); i++ {
		if text[i] == '\\' && i+1 < len(text) {
			i++
		}
		out = append(out, text[i])
	}
	return string(out)
}
