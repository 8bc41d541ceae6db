package format

import "slices"

// A decimal is the exact number 0.digits × 10^point. It stands in for the x86 long double that bash computes
// with, which has a 64-bit mantissa and no counterpart in Go. Its methods may reuse the digits' memory.
type decimal struct {
	digits []byte // values from 0 to 9, with no zero at either end; empty for zero
	point  int
}

const (
	minExponent = -16445 // a long double is mantissa × 2^exponent
	maxExponent = 16320
	maxShift    = 59 // so that a digit times 2^maxShift, plus a carry, fits in 64 bits
)

// digit returns the digit at index i, where the digits are extended with zeros both ways.
func (d decimal) digit(i int) byte {
	if i < 0 || i >= len(d.digits) {
		return 0
	}
	return d.digits[i]
}

func (d decimal) trimmed() decimal {
	for len(d.digits) > 0 && d.digits[len(d.digits)-1] == 0 {
		d.digits = d.digits[:len(d.digits)-1]
	}
	return d
}

// scaled returns d × 2^exponent.
func (d decimal) scaled(exponent int) decimal {
	for exponent != 0 && len(d.digits) > 0 {
		step := max(min(exponent, maxShift), -maxShift)
		if step > 0 {
			d = d.multiplied(1<<step, 0).trimmed()
		} else {
			d = d.halved(-step)
		}
		exponent -= step
	}
	return d
}

// multiplied multiplies by factor and adds carry to the last digit. It leaves zeros at the end.
func (d decimal) multiplied(factor, carry uint64) decimal {
	for i := len(d.digits) - 1; i >= 0; i-- {
		carry += uint64(d.digits[i]) * factor
		d.digits[i], carry = byte(carry%10), carry/10
	}
	var lead [20]byte
	first := len(lead)
	for ; carry > 0; carry /= 10 {
		first--
		lead[first] = byte(carry % 10)
	}
	extra := len(lead) - first
	d.digits = append(d.digits, lead[first:]...)
	copy(d.digits[extra:], d.digits)
	copy(d.digits, lead[first:])
	d.point += extra
	return d
}

// halved divides by 2^times, by long division in place.
func (d decimal) halved(times int) decimal {
	out := decimal{d.digits[:0], d.point}
	for i, remainder := 0, uint64(0); i < len(d.digits) || remainder > 0; i++ {
		remainder = remainder*10 + uint64(d.digit(i))
		if quotient := byte(remainder >> times); quotient > 0 || len(out.digits) > 0 {
			out.digits = append(out.digits, quotient)
		} else {
			out.point--
		}
		remainder &= 1<<times - 1
	}
	return out.trimmed()
}

// isTie reports whether d lies halfway between two numbers of keep digits.
func (d decimal) isTie(keep int) bool { return keep == len(d.digits)-1 && d.digit(keep) == 5 }

// rounded keeps the first keep digits, rounding ties to even.
func (d decimal) rounded(keep int) decimal {
	if keep >= len(d.digits) {
		return d
	}
	if d.digit(keep) < 5 || d.isTie(keep) && d.digit(keep-1)%2 == 0 {
		d.digits = d.digits[:max(keep, 0)]
		return d.trimmed()
	}
	d.digits = d.digits[:keep]
	return d.multiplied(1, 1).trimmed()
}

// compareInteger compares d with the integer that has the given digits.
func (d decimal) compareInteger(integer string) int {
	if d.point != len(integer) {
		return d.point - len(integer)
	}
	for i := range len(integer) {
		if difference := int(d.digit(i)) - int(integer[i]-'0'); difference != 0 {
			return difference
		}
	}
	return len(d.digits) - min(len(d.digits), len(integer))
}

// binary returns the nearest long double as an integer below 2^64 and a power of two.
// The exponent is over maxExponent if there is none.
func (d decimal) binary() (mantissa decimal, exponent int) {
	const twoTo63, twoTo64 = "9223372036854775808", "18446744073709551616"
	if len(d.digits) == 0 {
		return d, 0
	}
	exponent = max(d.point*33219/10000-64, minExponent) // a guess, from the 3.3219 bits in a digit
	d = d.scaled(-exponent)
	for ; d.compareInteger(twoTo63) < 0 && exponent > minExponent; exponent-- {
		d = d.scaled(1)
	}
	for ; d.compareInteger(twoTo64) >= 0; exponent++ {
		d = d.scaled(-1)
	}
	if d = d.rounded(d.point); d.compareInteger(twoTo64) == 0 {
		return d.scaled(-1), exponent + 1
	}
	return d, exponent
}

// roundedAsBinary rounds what a long double makes of d to keep digits, or to keep places if fixed is set.
func (d decimal) roundedAsBinary(keep int, fixed bool) decimal {
	places := keep
	if fixed {
		keep += d.point
	}
	// A long double holds 18 digits faithfully, so within those its error can decide only a tie.
	if len(d.digits) > 18 || keep > 18 || d.isTie(keep) || d.point < -4900 {
		mantissa, exponent := d.binary()
		if d = mantissa.scaled(exponent); fixed {
			keep = places + d.point
		}
	}
	return d.rounded(keep)
}

func (d decimal) clone() decimal { return decimal{slices.Clone(d.digits), d.point} }
