// Package format is the engine of the printf builtin. A format is compiled once; then arguments go in and bytes
// come out. Read compile.go first, then format.go.
package format

import (
	"strings"
	"sync/atomic"

	"bysh/runtime/text"
)

// maxWidth bounds widths and precisions.
const maxWidth = 100_000_000

// Format is a compiled format. It is safe for concurrent use.
type Format struct {
	items []item
	zone  atomic.Pointer[loadedZone] // the last one used, because loading reads a file
}

// An item is some literal text and the conversion that follows it.
type item struct {
	literal string
	verb    byte   // a conversion character, or one of the three below
	plain   bool   // it has no flags, width or precision
	detail  string // the message, or the strftime format of %(…)T
	spec
}

// A fault in a format is reported when printing reaches it, after the output that comes before.
const (
	verbNone byte = iota
	verbWarn
	verbFail
)

// spec holds the flags, width and precision of a conversion.
type spec struct {
	left, zero, plus, space, alternate, grouped bool
	widthFromArg, precisionFromArg              bool
	width                                       int
	precision                                   int // negative if there is none
}

// Compile compiles format. The locale decides what \u escapes stand for.
func Compile(format string, l text.Locale) *Format {
	f := &Format{items: make([]item, 0, min(strings.Count(format, "%")+1, 16))}
	literal := make([]byte, 0, 64)
	for {
		before, rest, found := strings.Cut(format, "%")
		done := 0
		checkEscapes(before, func(at int, message string) {
			literal, _ = l.AppendUnescaped(literal, before[done:at], text.PrintfFormatEscapes)
			f.items = append(f.items, item{literal: string(literal), verb: verbWarn, detail: message})
			literal, done = literal[:0], at
		})
		literal, _ = l.AppendUnescaped(literal, before[done:], text.PrintfFormatEscapes)
		if strings.HasPrefix(rest, "%") {
			literal, format = append(literal, '%'), rest[1:]
			continue
		}
		next := item{literal: string(literal)}
		literal = literal[:0]
		if found {
			start := format[len(before):]
			if format = next.parse(start); next.verb == verbWarn {
				literal, format = append(literal, '%'), start[1:]
			}
		}
		if found || next.literal != "" {
			f.items = append(f.items, next)
		}
		if !found || next.verb == verbFail {
			return f
		}
	}
}

// checkEscapes warns of each \x, \u and \U that has no digits, and says where it is.
func checkEscapes(whole string, warn func(at int, message string)) {
	for s := whole; ; {
		i := strings.IndexByte(s, '\\')
		if i < 0 || i == len(s)-1 {
			return
		}
		c, at := s[i+1], len(whole)-len(s)+i
		if s = s[i+2:]; s != "" && digitValue(s[0]) < 16 {
			continue
		}
		switch c {
		case 'x':
			warn(at, `missing hex digit for \x`)
		case 'u', 'U':
			warn(at, `missing unicode digit for \`+string(rune(c)))
		}
	}
}

// parse reads the conversion that starts format, and returns the rest.
func (it *item) parse(format string) string {
	rest := it.parseFlags(format[1:])
	it.width, it.widthFromArg, rest = parseSize(rest)
	it.precision = -1
	if after, found := strings.CutPrefix(rest, "."); found {
		after, negative := strings.CutPrefix(after, "-")
		if it.precision, it.precisionFromArg, rest = parseSize(after); negative {
			it.precision = 0
		}
	}
	it.plain = it.spec == spec{precision: -1}
	modified := rest
	rest = strings.TrimLeft(rest, "hjlLtz")
	isLong := strings.Contains(modified[:len(modified)-len(rest)], "l")
	switch {
	case rest == "":
		it.verb, it.detail = verbFail, "`"+format+"': missing format character"
		return ""
	case rest[0] == '(':
		return it.parseTime(rest[1:])
	case isLong && rest[0] == 's':
		it.verb = 'S'
	case isLong && rest[0] == 'c':
		it.verb = 'C'
	case strings.IndexByte("sSdiouxXcCbqQneEfFgGaA", rest[0]) < 0:
		it.verb, it.detail = verbFail, "`"+rest[:1]+"': invalid format character"
	default:
		it.verb = rest[0]
	}
	return rest[1:]
}

func (s *spec) parseFlags(format string) string {
	for ; format != ""; format = format[1:] {
		switch format[0] {
		case '-':
			s.left = true
		case '0':
			s.zero = true
		case '+':
			s.plus = true
		case ' ':
			s.space = true
		case '#':
			s.alternate = true
		case '\'':
			s.grouped = true
		default:
			return format
		}
	}
	return ""
}

func parseSize(format string) (size int, fromArg bool, rest string) {
	if rest, fromArg = strings.CutPrefix(format, "*"); fromArg {
		return 0, true, rest
	}
	for ; rest != "" && digitValue(rest[0]) < 10; rest = rest[1:] {
		size = min(size*10+int(rest[0]-'0'), maxWidth+1)
	}
	return size, false, rest
}

// parseTime reads the rest of %(…)T.
func (it *item) parseTime(format string) string {
	end := 0
	for depth := 1; end < len(format); end++ {
		if format[end] == '(' {
			depth++
		} else if format[end] == ')' {
			if depth--; depth == 0 {
				break
			}
		}
	}
	rest := format[min(end+1, len(format)):]
	if !strings.HasPrefix(rest, "T") {
		it.verb, it.detail = verbWarn, "warning: `"+rest[:min(1, len(rest))]+"': invalid time format specification"
		return ""
	}
	if it.verb, it.detail = 'T', format[:end]; end == 0 {
		it.detail = "%X"
	}
	return rest[1:]
}
