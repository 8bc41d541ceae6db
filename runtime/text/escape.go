package text

import (
	"bytes"
	"strings"
)

// Escapes names one of the shell's dialects of backslash escapes.
type Escapes uint8

const (
	EchoEscapes         Escapes = iota // echo -e: octal is \0nnn, and \c stops the output
	PrintfArgEscapes                   // printf %b: as echo -e, but \nnn is octal too
	PrintfFormatEscapes                // a printf format: octal is \nnn, and \' \" \? lose their backslash
	DollarEscapes                      // $'…' and ${x@E}: as a format, with \cX and \x{…}; a NUL ends the text
)

// AppendUnescaped appends s with its escapes replaced, and reports whether \c stopped it.
func (l Locale) AppendUnescaped(dst []byte, s string, kind Escapes) (out []byte, stopped bool) {
	for {
		i := strings.IndexByte(s, '\\')
		if i < 0 || i == len(s)-1 {
			return append(dst, s...), false
		}
		dst, s = append(dst, s[:i]...), s[i+1:]
		if s[0] == 'c' && kind <= PrintfArgEscapes {
			return dst, true
		}
		before := len(dst)
		dst, s = l.appendEscape(dst, s, kind)
		if kind == DollarEscapes && bytes.IndexByte(dst[before:], 0) >= 0 {
			return dst[:before], false
		}
	}
}

// appendEscape decodes the escape that starts s, just after its backslash, and returns the rest of s.
func (l Locale) appendEscape(dst []byte, s string, kind Escapes) (out []byte, rest string) {
	const names, named = `abeEfnrtv\`, "\a\b\x1b\x1b\f\n\r\t\v\\"
	c := s[0]
	if k := strings.IndexByte(names, c); k >= 0 {
		return append(dst, named[k]), s[1:]
	}
	switch c {
	case '\'', '"', '?':
		if kind >= PrintfFormatEscapes {
			return append(dst, c), s[1:]
		}
	case '0', '1', '2', '3', '4', '5', '6', '7':
		if c == '0' && kind <= PrintfArgEscapes {
			s = s[1:]
		} else if kind == EchoEscapes {
			break
		}
		value, size := leadingDigits(s, 8, 3)
		return append(dst, byte(value)), s[size:]
	case 'x':
		if kind == DollarEscapes && strings.HasPrefix(s, "x{") {
			value, size := leadingDigits(s[2:], 16, len(s))
			return append(dst, byte(value)), strings.TrimPrefix(s[2+size:], "}")
		}
		if value, size := leadingDigits(s[1:], 16, 2); size > 0 {
			return append(dst, byte(value)), s[1+size:]
		}
	case 'u', 'U':
		limit := 4
		if c == 'U' {
			limit = 8
		}
		if value, size := leadingDigits(s[1:], 16, limit); size > 0 {
			return l.appendCodePoint(dst, value), s[1+size:]
		}
	case 'c':
		if kind != DollarEscapes || len(s) < 2 {
			break
		}
		if strings.HasPrefix(s, `c\\`) {
			return append(dst, '\\'&0x1f), s[3:]
		}
		if s[1] == '?' {
			return append(dst, 0x7f), s[2:]
		}
		return append(dst, s[1]&0x1f), s[2:]
	}
	return append(dst, '\\'), s
}

// leadingDigits reads at most limit digits from the start of s.
func leadingDigits(s string, base uint32, limit int) (value uint32, size int) {
	for ; size < min(limit, len(s)); size++ {
		digit := uint32(s[size] - '0')
		if isLetter(s[size]) {
			digit = uint32(s[size]|0x20-'a') + 10
		} else if digit > 9 {
			break
		}
		if digit >= base {
			break
		}
		value = value*base + digit
	}
	return value, size
}

// appendCodePoint encodes as bash does: in the original UTF-8 of up to six bytes, surrogates included, and as the
// escape itself where the locale has no such character.
func (l Locale) appendCodePoint(dst []byte, value uint32) []byte {
	switch {
	case value < 0x80:
		return append(dst, byte(value))
	case value >= 1<<31:
		return dst
	case !l.UTF8:
		prefix, digits := `\u`, 4
		if value > 0xffff {
			prefix, digits = `\U`, 8
		}
		dst = append(dst, prefix...)
		for digits--; digits >= 0; digits-- {
			dst = append(dst, "0123456789ABCDEF"[value>>(4*digits)&15])
		}
		return dst
	}
	following := 1
	for value >= 1<<(5*following+6) {
		following++
	}
	dst = append(dst, ^byte(0xff>>(following+1))|byte(value>>(6*following)))
	for following--; following >= 0; following-- {
		dst = append(dst, 0x80|byte(value>>(6*following))&0x3f)
	}
	return dst
}
