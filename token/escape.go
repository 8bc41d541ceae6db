package token

import "strings"

// DecodeEscapes returns the value of $'s'. As in bash, the value ends at the first NUL,
// and an escape with no meaning keeps its backslash. \u and \U give UTF-8,
// unless only ASCII is to be had: then what lies beyond it stays an escape.
func DecodeEscapes(s string, ascii bool) string {
	if strings.IndexByte(s, '\\') < 0 {
		return s
	}
	value := make([]byte, 0, len(s))
	for len(s) > 0 {
		if s[0] != '\\' || len(s) == 1 {
			value, s = append(value, s[0]), s[1:]
			continue
		}
		value, s = appendEscape(value, s[1:], ascii)
		if n := len(value); n > 0 && value[n-1] == 0 {
			return string(value[:n-1])
		}
	}
	return string(value)
}

// appendEscape decodes the escape that s starts with, its backslash already gone, and returns the rest of s.
func appendEscape(value []byte, s string, ascii bool) ([]byte, string) {
	letter, rest := s[0], s[1:]
	if i := strings.IndexByte(`abeEfnrtv\'"?`, letter); i >= 0 {
		return append(value, "\a\b\x1b\x1b\f\n\r\t\v\\'\"?"[i]), rest
	}
	switch {
	case '0' <= letter && letter <= '7':
		code, n := leadingNumber(s, 8, 3)
		return append(value, byte(code)), s[n:]
	case letter == 'x' && strings.HasPrefix(rest, "{"):
		code, n := leadingNumber(rest[1:], 16, len(rest))
		return append(value, byte(code)), strings.TrimPrefix(rest[1+n:], "}")
	case letter == 'x':
		if code, n := leadingNumber(rest, 16, 2); n > 0 {
			return append(value, byte(code)), rest[n:]
		}
	case letter == 'u' || letter == 'U':
		digits := 4
		if letter == 'U' {
			digits = 8
		}
		if code, n := leadingNumber(rest, 16, digits); n > 0 && ascii && code >= 0x80 {
			return appendSpelled(value, code), rest[n:]
		} else if n > 0 {
			return appendCodePoint(value, code), rest[n:]
		}
	case letter == 'c' && strings.HasPrefix(rest, "?"):
		return append(value, 0x7f), rest[1:]
	case letter == 'c' && strings.HasPrefix(rest, `\\`):
		return append(value, '\\'&0x1f), rest[2:]
	case letter == 'c' && rest != "":
		return append(value, rest[0]&0x1f), rest[1:]
	}
	return append(value, '\\', letter), rest
}

func leadingNumber(s string, base uint32, maxDigits int) (number uint32, length int) {
	for ; length < min(len(s), maxDigits); length++ {
		digit := uint32(s[length] - '0')
		if letter := (s[length] | 0x20) - 'a'; letter < 6 {
			digit = uint32(letter) + 10
		} else if digit > 9 {
			break
		}
		if digit >= base {
			break
		}
		number = number*base + digit
	}
	return number, length
}

// appendCodePoint uses UTF-8's first definition, as bash does: surrogates and all of 31 bits are encoded.
func appendCodePoint(value []byte, code uint32) []byte {
	if code < 0x80 {
		return append(value, byte(code))
	}
	if code >= 1<<31 {
		return value
	}
	trailing := 1
	for code >= 1<<(5*trailing+6) {
		trailing++
	}
	value = append(value, byte(uint32(0xff80)>>trailing|code>>(6*trailing)))
	for trailing--; trailing >= 0; trailing-- {
		value = append(value, 0x80|byte(code>>(6*trailing))&0x3f)
	}
	return value
}

func appendSpelled(value []byte, code uint32) []byte {
	prefix, digits := `\u`, 4
	if code > 0xffff {
		prefix, digits = `\U`, 8
	}
	value = append(value, prefix...)
	for digits--; digits >= 0; digits-- {
		value = append(value, "0123456789ABCDEF"[code>>(4*digits)&15])
	}
	return value
}
