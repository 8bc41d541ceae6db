//go:build linux

package awk

import (
	"strconv"
	"strings"
)

type tokenKind uint8

const (
	endToken    tokenKind = iota
	symbolToken           // an operator, a newline or a reserved word
	nameToken
	numberToken
	stringToken
)

// lexer has one token ready. The first failure ends the text, and with it every loop of the parser.
type lexer struct {
	kind   tokenKind
	token  string
	rest   string
	failed bool
}

const (
	keywords  = " BEGIN END break continue delete else exit for if in next print printf while "
	functions = " gsub index int length match split sprintf sub substr tolower toupper "
	uncovered = " do func function getline nextfile return switch case default BEGINFILE ENDFILE" +
		" and asort asorti atan2 bindtextdomain close compl cos dcgettext dcngettext exp fflush gensub intdiv isarray log" +
		" lshift mkbool mktime or patsplit rand rshift sin sqrt srand strftime strtonum system systime typeof xor" +
		" ARGC ARGIND ARGV BINMODE CONVFMT ERRNO FIELDWIDTHS FPAT FUNCTAB IGNORECASE LINT OFMT PREC PROCINFO ROUNDMODE" +
		" RT SUBSEP SYMTAB TEXTDOMAIN "
	longOperators = " += -= *= /= %= ^= == != <= >= !~ ++ -- && || "
)

// isAmong looks a word up in a list that has a space on both sides of each.
func isAmong(word, list string) bool { return strings.Contains(list, " "+word+" ") }

func isReserved(word string) bool { return isAmong(word, keywords+functions+uncovered) }

func (l *lexer) fail() { *l = lexer{failed: true} }

func (l *lexer) at(symbol string) bool { return l.kind == symbolToken && l.token == symbol }

func (l *lexer) atOneOf(list string) bool { return l.kind == symbolToken && isAmong(l.token, list) }

func (l *lexer) take(symbol string) bool {
	found := l.at(symbol)
	if found {
		l.advance()
	}
	return found
}

func (l *lexer) expect(symbol string) {
	if !l.take(symbol) {
		l.fail()
	}
}

// next returns the token and moves on.
func (l *lexer) next() string {
	token := l.token
	l.advance()
	return token
}

func (l *lexer) skipNewlines() {
	for l.at("\n") {
		l.advance()
	}
}

func (l *lexer) advance() {
	l.skipBlanks()
	switch s := l.rest; {
	case s == "":
		l.kind, l.token = endToken, ""
	case s[0] == '"':
		l.readString()
	case isDigit(s[0]) || s[0] == '.':
		l.readNumber()
	case isWordByte(s[0]):
		l.readWord()
	case len(s) > 1 && isAmong(s[:2], longOperators):
		l.cut(symbolToken, 2)
	default:
		l.cut(symbolToken, 1)
	}
}

func (l *lexer) cut(kind tokenKind, size int) {
	l.kind, l.token, l.rest = kind, l.rest[:size], l.rest[size:]
}

func (l *lexer) skipBlanks() {
	for continued := true; continued; {
		l.rest, continued = strings.CutPrefix(strings.TrimLeft(l.rest, " \t"), "\\\n")
	}
	if strings.HasPrefix(l.rest, "#") {
		comment, _, _ := strings.Cut(l.rest, "\n")
		l.rest = l.rest[len(comment):]
	}
}

func (l *lexer) readWord() {
	size := 0
	for size < len(l.rest) && isWordByte(l.rest[size]) {
		size++
	}
	l.cut(nameToken, size)
	switch {
	case isReserved(l.token):
		l.kind = symbolToken
	case strings.HasPrefix(l.rest, "("): // a function of the program's own
		l.fail()
	}
}

func (l *lexer) readNumber() {
	l.cut(numberToken, numberSize(l.rest))
	mayBeOctal := len(l.token) > 1 && l.token[0] == '0' && isDigit(l.token[1])
	if l.token == "" || mayBeOctal || l.rest != "" && (isWordByte(l.rest[0]) || l.rest[0] == '.') {
		l.fail()
	}
}

func (l *lexer) readString() {
	for i := 1; i < len(l.rest) && l.rest[i] != '\n'; i++ {
		if l.rest[i] == '\\' {
			i++
		} else if l.rest[i] == '"' {
			s, isCovered := unescape(l.rest[1:i])
			if !isCovered {
				break
			}
			l.kind, l.token, l.rest = stringToken, s, l.rest[i+1:]
			return
		}
	}
	l.fail()
}

// readRegex returns the text up to the closing slash, when the token is the opening one.
func (l *lexer) readRegex() string {
	for i := 0; i < len(l.rest) && l.rest[i] != '\n'; i++ {
		switch l.rest[i] {
		case '\\':
			i++
		case '[':
			_, size := translateBracket(l.rest[i:])
			i += max(size-1, 0)
		case '/':
			l.cut(stringToken, i+1)
			return l.next()[:i]
		}
	}
	l.fail()
	return ""
}

// unescape replaces the escapes of a string, and reports whether all of them mean the same to every awk.
func unescape(s string) (string, bool) {
	if !strings.Contains(s, `\`) {
		return s, true
	}
	var out []byte
	for {
		before, after, found := strings.Cut(s, `\`)
		out = append(out, before...)
		if !found {
			return string(out), true
		}
		b, size := parseEscape(after)
		if size == 0 {
			return "", false
		}
		out, s = append(out, b), after[size:]
	}
}

// parseEscape reads what follows a backslash. The size is 0 if it is not covered.
func parseEscape(s string) (b byte, size int) {
	if s == "" {
		return 0, 0
	}
	if i := strings.IndexByte(`abfnrtv\"`, s[0]); i >= 0 {
		return "\a\b\f\n\r\t\v\\\""[i], 1
	}
	for size < min(len(s), 3) && '0' <= s[size] && s[size] <= '7' {
		size++
	}
	code, err := strconv.ParseUint(s[:size], 8, 7)
	if err != nil || code == 0 {
		return 0, 0
	}
	return byte(code), size
}

func isDigit(b byte) bool    { return '0' <= b && b <= '9' }
func isWordByte(b byte) bool { return isDigit(b) || b == '_' || 'a' <= b|0x20 && b|0x20 <= 'z' }
