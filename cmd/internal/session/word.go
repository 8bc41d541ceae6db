package session

import (
	"strings"

	"bysh/token"
)

// word is the part of a line that completion replaces.
type word struct {
	start   int
	typed   string // from start to the cursor
	quote   byte   // the quote that is open at the cursor, or 0
	command bool   // it stands where a command's name does
}

// wordBefore finds the word that a line ends with. It starts after an open quote, or else after one of breaks.
func wordBefore(line, breaks string) word {
	w := word{command: true}
	whole, afterQuote, redirected := 0, 0, false // whole is where the word starts for the parser
	for i := 0; i < len(line); i++ {
		switch c := line[i]; {
		case c == '\\' && w.quote != '\'':
			i++
		case w.quote != 0:
			if c == w.quote {
				w.quote = 0
			}
		case c == '\'' || c == '"':
			w.quote, afterQuote = c, i+1
		case strings.IndexByte(" \t\n;|&()`<>", c) >= 0:
			if i > whole {
				w.command = w.command && (redirected || precedesCommand(line[whole:i]))
				redirected = false
			}
			if c == '<' || c == '>' {
				redirected = true
			} else if c != ' ' && c != '\t' && !(redirected && c != '(') {
				w.command, redirected = c != ')', false
			}
			w.start, whole = i+1, i+1
		case c != '@' && c != '$' && strings.IndexByte(breaks, c) >= 0:
			w.start = i + 1
		}
	}
	w.command = w.command && !redirected && w.start == whole
	if w.quote != 0 {
		w.start = afterQuote
	}
	w.typed = line[w.start:]
	return w
}

// precedesCommand reports whether a command's name may still follow a word.
func precedesCommand(word string) bool {
	switch token.LookupReserved(word) {
	case token.AnyWord:
		return strings.IndexByte(word, '=') > 0
	case token.For, token.Select, token.Case, token.In, token.Function, token.LeftBrackets:
		return false
	}
	return true
}

// unquoted returns what text stands for, given the quote that is open at its start.
func unquoted(text string, quote byte) string {
	var out []byte
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\\' && i+1 == len(text) && quote != '\'':
		case c == '\\' && (quote == 0 || quote == '"' && strings.IndexByte("$`\"\\", text[i+1]) >= 0):
			i++
			out = append(out, text[i])
		case c == quote:
			quote = 0
		case quote == 0 && (c == '\'' || c == '"'):
			quote = c
		default:
			out = append(out, c)
		}
	}
	return string(out)
}

// quoted returns what to type for name, given the quote that is open before and after it.
func quoted(name string, quote byte) string {
	var out []byte
	for i := range len(name) {
		switch c := name[i]; {
		case quote == '\'' && c == '\'':
			out = append(out, `'\''`...)
		case quote == '"' && c == '!': // a backslash before it would stay
			out = append(out, `"\!"`...)
		case quote == 0 && c == '\n':
			out = append(out, "'\n'"...)
		case quote == '"' && strings.IndexByte("$`\"\\", c) >= 0,
			quote == 0 && strings.IndexByte(" \t\\\"'<>=;|&()$`?*[]!:{}^", c) >= 0,
			quote == 0 && i == 0 && (c == '#' || c == '~'):
			out = append(out, '\\', c)
		default:
			out = append(out, c)
		}
	}
	return string(out)
}
