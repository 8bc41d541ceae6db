package brace

import "strings"

// findMarks lists the marks of raw that are outside quotes and substitutions, and then one for its end.
func findMarks(raw string) []mark {
	marks := make([]mark, 0, 8)
	var buffer [16]byte
	closers := buffer[:0] // what each open quote or substitution waits for
	for i := 0; i < len(raw); i++ {
		c, rest := raw[i], raw[i+1:]
		var closer byte
		if len(closers) > 0 {
			closer = closers[len(closers)-1]
		}
		switch {
		case c == '\\':
			i++
		case c == closer && closer != 0:
			closers = closers[:len(closers)-1]
		case closer == '`':
		case c == '`':
			closers = append(closers, c)
		case c == '$' && strings.HasPrefix(rest, "("):
			closers = append(closers, ')')
			i++
		case closer == '"':
		case c == '"':
			closers = append(closers, c)
		case c == '$' && strings.HasPrefix(rest, "{"):
			closers = append(closers, '}')
			i++
		case c == '$' && strings.HasPrefix(rest, "'"):
			i += 1 + quotedLength(rest[1:], true)
		case c == '\'':
			i += quotedLength(rest, false)
		case c == '(' && (closer == ')' || i > 0 && (raw[i-1] == '<' || raw[i-1] == '>')):
			closers = append(closers, ')')
		case c == '{' && closer == '}':
			closers = append(closers, '}')
		case closer != 0:
		case c == '{', c == '}', c == ',', c == '.' && strings.HasPrefix(rest, ".") && !strings.HasPrefix(rest, ".}"):
			marks = append(marks, mark{at: i, char: c})
		}
	}
	return append(marks, mark{at: len(raw)})
}

// quotedLength returns the length of text up to and including the single quote that closes it.
func quotedLength(text string, escapes bool) int {
	for i := 0; i < len(text); i++ {
		if text[i] == '\'' {
			return i + 1
		}
		if escapes && text[i] == '\\' {
			i++
		}
	}
	return len(text)
}
