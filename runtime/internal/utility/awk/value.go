//go:build linux

package awk

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"bysh/runtime/internal/utility"
	"bysh/runtime/text"
)

type valueKind uint8

const (
	unset    valueKind = iota // both 0 and ""
	num                       // a number
	str                       // a string
	input                     // a string from outside, which is a number too if it looks like one
	doubtful                  // a string that is input to one awk only
	unknown                   // not the same in gawk and mawk, so it must not be read
)

type value struct {
	kind   valueKind
	number float64
	text   string
}

func numberValue(n float64) value { return value{kind: num, number: n} }
func stringValue(s string) value  { return value{kind: str, text: s} }
func inputValue(s string) value   { return value{kind: input, text: s} }

func truthValue(b bool) value {
	if b {
		return numberValue(1)
	}
	return numberValue(0)
}

// numberSize returns the length of the unsigned decimal number that s starts with.
func numberSize(s string) int {
	end := skipDigits(s, 0)
	if strings.HasPrefix(s[end:], ".") {
		end = skipDigits(s, end+1)
	}
	if end == 0 || s[:end] == "." {
		return 0
	}
	if end == len(s) || s[end]|0x20 != 'e' {
		return end
	}
	exponent := end + 1 + signSize(s[end+1:])
	if after := skipDigits(s, exponent); after > exponent {
		return after
	}
	return end
}

func skipDigits(s string, at int) int {
	for at < len(s) && isDigit(s[at]) {
		at++
	}
	return at
}

func signSize(s string) int {
	if s != "" && (s[0] == '+' || s[0] == '-') {
		return 1
	}
	return 0
}

// parseNumber does not cover numbers near the limits of floating point.
func parseNumber(digits string) (n float64, isCovered bool) {
	n, err := strconv.ParseFloat(digits, 64)
	if n == 0 {
		return n, !strings.ContainsAny(digits, "123456789")
	}
	return n, err == nil && math.Abs(n) > 1e-300
}

// scan returns the number that a string starts with, and whether nothing else follows.
func (m *machine) scan(s string) (n float64, isWhole bool) {
	m.spend(2)
	s = strings.Trim(s, " \t")
	sign := signSize(s)
	end := sign + numberSize(s[sign:])
	rest := s[end:]
	switch {
	case rest != "" && '\n' <= rest[0] && rest[0] <= '\r', end > sign && strings.ContainsAny(rest, "\n\v\f\r"):
		m.fail(errDiffers) // blanks to one of them
	case s[sign:end] == "0" && rest != "" && rest[0]|0x20 == 'x', end == sign && sign > 0 && namesNonNumber(rest):
		m.fail(errDiffers)
	case m.call.Locale.Numbers && (strings.Contains(s[:end], ".") || strings.HasPrefix(rest, ",")):
		m.fail(utility.ErrLocale)
	case end > sign:
		n, isCovered := parseNumber(s[:end])
		if !isCovered {
			m.fail(errDiffers)
		}
		return n, rest == ""
	}
	return 0, false
}

func namesNonNumber(s string) bool {
	return len(s) >= 3 && (strings.EqualFold(s[:3], "inf") || strings.EqualFold(s[:3], "nan"))
}

func (m *machine) toNumber(v value) float64 {
	if v.kind <= num {
		return v.number
	}
	if namesNonNumber(strings.TrimLeft(v.text, " \t")) {
		m.fail(errDiffers)
	}
	n, _ := m.scan(v.text)
	return n
}

// toInteger truncates, and declines what mawk cannot hold in an int.
func (m *machine) toInteger(v value) int {
	n := m.toNumber(v)
	if math.Abs(n) > math.MaxInt32 {
		m.fail(errDiffers)
		return 0
	}
	return int(n)
}

func (m *machine) toString(v value) string {
	if v.kind != num {
		return v.text
	}
	var digits [24]byte
	return string(m.appendValue(digits[:0], v))
}

func (m *machine) appendValue(out []byte, v value) []byte {
	switch n := v.number; {
	case v.kind != num:
		m.spend(len(v.text) / 32)
		return append(out, v.text...)
	case n != math.Trunc(n):
		return m.appendFloat(out, n, 'g', 6)
	case n == 0 && math.Signbit(n):
		m.fail(errDiffers)
	}
	return strconv.AppendInt(out, int64(m.toInteger(v)), 10)
}

func (m *machine) appendFloat(out []byte, n float64, format byte, precision int) []byte {
	if m.call.Locale.Numbers { // mawk takes the point from the locale
		m.fail(utility.ErrLocale)
	}
	m.spend(8 + precision)
	return strconv.AppendFloat(out, n, format, precision, 64)
}

// numeric returns a value's number, if it is compared as one.
func (m *machine) numeric(v value) (n float64, isNumber bool) {
	if v.kind <= num || v.kind == str {
		return v.number, v.kind != str
	}
	n, isNumber = m.scan(v.text)
	if v.kind == doubtful && (isNumber || v.text == "") {
		m.fail(errDiffers)
	}
	return n, isNumber
}

func (m *machine) isTrue(v value) bool {
	if v.kind <= num {
		return v.number != 0
	}
	if v.kind == str || v.text == "" {
		return v.text != ""
	}
	n, isNumber := m.scan(v.text)
	if isNumber && n == 0 && v.kind == doubtful {
		m.fail(errDiffers)
	}
	return !isNumber || n != 0
}

func (m *machine) compare(a, b value) int {
	if a.kind != str && b.kind != str {
		x, isFirstNumber := m.numeric(a)
		y, isSecondNumber := m.numeric(b)
		if isFirstNumber && isSecondNumber {
			return cmp.Compare(x, y)
		}
	}
	return strings.Compare(m.toString(a), m.toString(b))
}

// needSingleBytes declines text in which gawk would count characters and mawk bytes.
func (m *machine) needSingleBytes(s string) {
	m.spend(len(s) / 64)
	if m.call.Locale.Charset != utility.Bytes && !text.IsASCII(s) {
		m.fail(errDiffers)
	}
}
