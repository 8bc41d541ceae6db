// Package vars stores shell variables. A name goes in once, when code is compiled, and a Slot comes out; from then
// on a variable is reached by indexing. It knows how values are stored, not what assigning one means.
// Read value.go, then table.go.
package vars

import (
	"strconv"
	"unsafe"
)

// Value is a shell string that remembers being an integer, so that i=$((i + 1)) neither parses nor formats.
// It is two words, which travel in registers. The zero Value is "unset".
type Value struct {
	data *byte // the string's bytes, or the address of a mark
	n    int64 // the string's length, or the integer
}

// Only the addresses of the marks matter.
var integerMark, emptyMark byte

// Int returns the value that reads as n in decimal.
func Int(n int64) Value { return Value{&integerMark, n} }

// Str returns the value that reads as s.
func Str(s string) Value {
	if s == "" {
		return Value{&emptyMark, 0}
	}
	return Value{unsafe.StringData(s), int64(len(s))}
}

// Literal is Str, but finds the integer form now, for text that will be used many times.
func Literal(s string) Value {
	if n, ok := ParseDecimal(s); ok {
		return Int(n)
	}
	return Str(s)
}

// Strs turns strings into values.
func Strs(list []string) []Value {
	values := make([]Value, len(list))
	for i, s := range list {
		values[i] = Str(s)
	}
	return values
}

// Strings turns values into strings.
func Strings(values []Value) []string {
	list := make([]string, len(values))
	for i, v := range values {
		list[i] = v.String()
	}
	return list
}

// IsSet tells a value, even an empty one, from none.
func (v Value) IsSet() bool { return v.data != nil }

// IsEmpty reports whether the value is unset or has no characters.
func (v Value) IsEmpty() bool { return v.n == 0 && v.data != &integerMark }

// IsInt reports whether the value is held as an integer.
func (v Value) IsInt() bool { return v.data == &integerMark }

// Int returns the integer of a value for which IsInt holds.
func (v Value) Int() int64 { return v.n }

// Text returns the string of a value for which IsInt does not hold.
func (v Value) Text() string { return unsafe.String(v.data, v.n) }

// Number returns the integer that the value spells, if it spells one in the usual way.
func (v Value) Number() (int64, bool) {
	if v.data == &integerMark {
		return v.n, true
	}
	return parseText(v)
}

//go:noinline
func parseText(v Value) (int64, bool) { return ParseDecimal(v.Text()) }

// String returns the value's text; an unset value is empty.
func (v Value) String() string {
	if v.data == &integerMark {
		return strconv.FormatInt(v.n, 10)
	}
	return v.Text()
}

// AppendTo appends the value's text to dst.
func (v Value) AppendTo(dst []byte) []byte {
	if v.data == &integerMark {
		return strconv.AppendInt(dst, v.n, 10)
	}
	return append(dst, v.Text()...)
}

// Equal reports whether two values read the same.
func (v Value) Equal(w Value) bool {
	if !v.IsInt() && !w.IsInt() {
		return v.Text() == w.Text()
	}
	a, okA := v.Number()
	b, okB := w.Number()
	if okA && okB {
		return a == b
	}
	return max(v.n, w.n) > maxDigits && v.String() == w.String()
}

// maxDigits is the most digits that cannot overflow an int64.
const maxDigits = 18

// ParseDecimal reads an integer that would be formatted exactly as s: no sign but "-", no blanks, no leading zero.
func ParseDecimal(s string) (n int64, ok bool) {
	digits := s
	if len(s) > 1 && s[0] == '-' {
		digits = s[1:]
	}
	if len(digits) == 0 || len(digits) > maxDigits || digits[0] == '0' && len(s) > 1 {
		return 0, false
	}
	for i := range len(digits) {
		digit := digits[i] - '0'
		if digit > 9 {
			return 0, false
		}
		n = n*10 + int64(digit)
	}
	if len(digits) < len(s) {
		n = -n
	}
	return n, true
}
