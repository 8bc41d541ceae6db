package format

import (
	"math"
	"math/bits"
	"strconv"
	"strings"

	"bysh/runtime/internal/charset"
)

// isCanonical reports whether %d would print arg just as it is.
func isCanonical(arg string) bool {
	if arg == "0" {
		return true
	}
	digits := strings.TrimPrefix(arg, "-")
	if digits == "" || len(digits) > 18 || digits[0] == '0' {
		return false
	}
	for i := range len(digits) {
		if digits[i]-'0' > 9 {
			return false
		}
	}
	return true
}

// digitValue returns the value of a hexadecimal digit, and 16 for anything else.
func digitValue(c byte) byte {
	if c-'0' < 10 {
		return c - '0'
	}
	if c |= 0x20; c-'a' < 6 {
		return c - 'a' + 10
	}
	return 16
}

// characterCode returns the value of an argument such as 'a, which stands for its second character's code.
func (p *printer) characterCode(arg string) (code uint64, ok bool) {
	if arg == "" || arg[0] != '\'' && arg[0] != '"' {
		return 0, false
	}
	if len(arg) == 1 {
		return 0, true
	}
	r, _ := charset.First(arg[1:], p.Locale.UTF8)
	return uint64(r % charset.Stray), true
}

// cutSign removes the white space and the sign that may lead a number.
func cutSign(arg string) (rest string, negative bool) {
	for arg != "" && (arg[0] == ' ' || arg[0]-'\t' < 5) {
		arg = arg[1:]
	}
	if arg != "" && (arg[0] == '-' || arg[0] == '+') {
		return arg[1:], arg[0] == '-'
	}
	return arg, false
}

func hasHexPrefix(s string) bool { return len(s) > 2 && s[0] == '0' && s[1]|0x20 == 'x' }

// nextInteger reads the next argument as strtoimax or strtoumax would, and returns the bits of the result.
func (p *printer) nextInteger(signed bool) uint64 {
	arg := p.next()
	if code, ok := p.characterCode(arg); ok {
		return code
	}
	digits, negative := cutSign(arg)
	base := uint64(10)
	if hasHexPrefix(digits) {
		base, digits = 16, digits[2:]
	} else if strings.HasPrefix(digits, "0") {
		base = 8
	}
	var value, overflow uint64
	size := 0
	for ; size < len(digits) && uint64(digitValue(digits[size])) < base; size++ {
		high, low := bits.Mul64(value, base)
		sum, carry := bits.Add64(low, uint64(digitValue(digits[size])), 0)
		value, overflow = sum, overflow|high|carry
	}
	limit := uint64(math.MaxUint64)
	if signed {
		if limit = math.MaxInt64; negative {
			limit++
		}
	}
	outOfRange := overflow != 0 || value > limit
	p.checkNumber(arg, size > 0 && size == len(digits), outOfRange)
	switch {
	case outOfRange:
		return limit
	case negative:
		return -value
	}
	return value
}

// checkNumber reports an argument that was not wholly a number, or was too large. An empty one is just zero.
func (p *printer) checkNumber(arg string, whole, outOfRange bool) {
	switch {
	case !whole && arg != "":
		kind := ""
		if len(arg) > 1 && arg[0] == '0' && digitValue(arg[1]) < 10 {
			kind = "octal "
		} else if strings.HasPrefix(arg, "0x") {
			kind = "hex "
		}
		p.warn(arg + ": invalid " + kind + "number")
		p.failed = true
	case outOfRange:
		p.warn("warning: " + arg + ": Numerical result out of range")
	}
}

func (p *printer) appendInteger(dst []byte, verb byte, s *spec) []byte {
	signed := verb == 'd' || verb == 'i'
	value, start, base := p.nextInteger(signed), len(dst), 10
	switch {
	case signed:
		dst = s.appendSign(dst, int64(value) < 0)
		if int64(value) < 0 {
			value = -value
		}
	case verb == 'o':
		base = 8
	case verb != 'u':
		if base = 16; s.alternate && value != 0 {
			dst = append(dst, '0', verb)
		}
	}
	body := len(dst)
	if value != 0 || s.precision != 0 {
		dst = strconv.AppendUint(dst, value, base)
	}
	if verb == 'X' {
		raiseCase(dst[body:])
	}
	if s.grouped {
		dst = groupThousands(dst, body)
	}
	dst = insert(dst, body, '0', s.precision-(len(dst)-body))
	if verb == 'o' && s.alternate && (len(dst) == body || dst[body] != '0') {
		dst = insert(dst, body, '0', 1)
	}
	s.zero = s.zero && s.precision < 0
	return s.padNumber(dst, start, body)
}

func (s *spec) appendSign(dst []byte, negative bool) []byte {
	switch {
	case negative:
		return append(dst, '-')
	case s.plus:
		return append(dst, '+')
	case s.space:
		return append(dst, ' ')
	}
	return dst
}

// padNumber is pad for a number whose digits start at body, which is where zeros go.
func (s *spec) padNumber(dst []byte, start, body int) []byte {
	if s.zero && !s.left {
		return insert(dst, body, '0', s.width-(len(dst)-start))
	}
	return s.pad(dst, start)
}

// groupThousands puts commas between the digits of dst[body:].
func groupThousands(dst []byte, body int) []byte {
	for at := len(dst) - 3; at > body; at -= 3 {
		dst = insert(dst, at, ',', 1)
	}
	return dst
}

func raiseCase(field []byte) {
	for i, c := range field {
		if c-'a' < 26 {
			field[i] = c &^ 0x20
		}
	}
}
