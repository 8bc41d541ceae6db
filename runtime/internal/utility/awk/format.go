//go:build linux

package awk

import (
	"bytes"
	"math"
	"strconv"
	"strings"

	"bysh/runtime/internal/utility"
)

// conversion is one % of a format.
type conversion struct {
	flags     string
	width     int
	precision int // -1 if there is none
	verb      byte
}

const (
	mostFormatted    = 64   // arguments
	widestConversion = 200  // in bytes
	longestFormatted = 4000 // mawk's buffer has a fixed size
)

func (c *conversion) has(flags string) bool { return strings.ContainsAny(c.flags, flags) }

// appendFormatted is printf. The first argument is the format.
func (m *machine) appendFormatted(out []byte, arguments []*node) []byte {
	start := len(out)
	format := m.toString(m.eval(arguments[0]))
	arguments = arguments[1:]
	for m.err == nil {
		plain, rest, found := strings.Cut(format, "%")
		out = m.appendValue(out, stringValue(plain))
		if !found {
			break
		}
		m.spend(4)
		if strings.HasPrefix(rest, "%") {
			out, format = append(out, '%'), rest[1:]
			continue
		}
		if len(arguments) == 0 {
			m.fail(utility.ErrFails)
			break
		}
		var c conversion
		c, format = parseConversion(rest)
		out = m.appendConverted(out, &c, m.eval(arguments[0]))
		arguments = arguments[1:]
	}
	for _, unused := range arguments {
		m.eval(unused)
	}
	if len(out)-start > longestFormatted {
		m.fail(errDiffers)
	}
	return out
}

// parseConversion leaves the verb empty if the conversion is not covered.
func parseConversion(s string) (c conversion, rest string) {
	rest = strings.TrimLeft(s, "-+ 0")
	c.flags, c.precision = s[:len(s)-len(rest)], -1
	c.width, rest = cutCount(rest)
	if after, found := strings.CutPrefix(rest, "."); found {
		c.precision, rest = cutCount(after)
	}
	if rest == "" || max(c.width, c.precision) > widestConversion || len(c.flags) > 2 {
		return conversion{}, ""
	}
	c.verb = rest[0]
	return c, rest[1:]
}

func cutCount(s string) (count int, rest string) {
	for ; s != "" && isDigit(s[0]); s = s[1:] {
		count = min(count*10+int(s[0]-'0'), widestConversion+1)
	}
	return count, s
}

func (m *machine) appendConverted(out []byte, c *conversion, v value) []byte {
	var small [64]byte
	sign, body := "", small[:0]
	switch c.verb {
	case 's':
		body = append(body, m.formatString(c, m.toString(v))...)
	case 'c':
		body = append(body, m.formatCharacter(c, v))
	case 'd', 'i', 'u', 'o', 'x', 'X':
		n := m.toNumber(v)
		sign, body = c.signOf(n), m.appendInteger(body, c, n)
	case 'e', 'E', 'f', 'g', 'G':
		n := m.toNumber(v)
		if c.precision < 0 {
			c.precision = 6
		}
		if n == 0 && math.Signbit(n) {
			m.fail(errDiffers)
		}
		sign, body = c.signOf(n), m.appendFloat(body, math.Abs(n), c.verb, c.precision)
	default:
		m.fail(errDiffers)
	}
	m.spend((c.width + len(body)) / 16)
	padding := max(0, c.width-len(sign)-len(body))
	switch {
	case c.has("-"):
		return appendRepeated(append(append(out, sign...), body...), ' ', padding)
	case c.has("0"):
		return append(appendRepeated(append(out, sign...), '0', padding), body...)
	}
	return append(append(appendRepeated(out, ' ', padding), sign...), body...)
}

func (c *conversion) signOf(n float64) string {
	switch {
	case n < 0:
		return "-"
	case c.has("+"):
		return "+"
	case c.has(" "):
		return " "
	}
	return ""
}

func appendRepeated(out []byte, b byte, count int) []byte {
	for range count {
		out = append(out, b)
	}
	return out
}

func (m *machine) formatString(c *conversion, s string) string {
	if c.has("0+ ") {
		m.fail(errDiffers)
	}
	if c.width > 0 || c.precision >= 0 {
		m.needSingleBytes(s)
	}
	if c.precision >= 0 {
		return s[:min(c.precision, len(s))]
	}
	return s
}

func (m *machine) formatCharacter(c *conversion, v value) byte {
	code, isNumber := m.numeric(v)
	if !isNumber && v.text != "" {
		code = float64(v.text[0])
	}
	if code < 1 || code > 127 || c.has("0+ ") || c.precision >= 0 || isNumber && v.kind != num {
		m.fail(errDiffers)
		return 0
	}
	return byte(code)
}

// appendInteger leaves out the sign.
func (m *machine) appendInteger(out []byte, c *conversion, n float64) []byte {
	isSigned := c.verb == 'd' || c.verb == 'i'
	isNegativeZero := math.Signbit(n) && n > -1
	if isNegativeZero || !isSigned && (n < 0 || c.has("+ ")) || c.precision == 0 || c.precision > 0 && c.has("0") {
		m.fail(errDiffers)
	}
	base := 10
	switch c.verb {
	case 'o':
		base = 8
	case 'x', 'X':
		base = 16
	}
	var small [16]byte
	digits := strconv.AppendInt(small[:0], int64(m.toInteger(numberValue(math.Abs(n)))), base)
	if c.verb == 'X' {
		digits = bytes.ToUpper(digits)
	}
	return append(appendRepeated(out, '0', c.precision-len(digits)), digits...)
}
