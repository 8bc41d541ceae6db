package format

import "strconv"

func (p *printer) appendFloat(dst []byte, verb byte, s *spec) []byte {
	var buffer [128]byte
	value, negative, special := p.nextFloat(buffer[:0])
	start := len(dst)
	dst = s.appendSign(dst, negative)
	body, precision := len(dst), s.precision
	if precision < 0 {
		precision = 6
	}
	switch lower := verb | 0x20; {
	case special != "":
		dst, s.zero = append(dst, special...), false
	case lower == 'f':
		dst = s.appendFixed(dst, value.roundedAsBinary(precision, true), precision)
	case lower == 'e':
		dst = s.appendScientific(dst, value.roundedAsBinary(precision+1, false), precision)
	case lower == 'g':
		dst = s.appendShorter(dst, value, max(precision, 1))
	default:
		dst = s.appendHexadecimal(append(dst, "0x"...), value)
		body += len("0x")
	}
	if verb < 'a' {
		raiseCase(dst[start:])
	}
	return s.padNumber(dst, start, body)
}

// appendDigits appends the digits of d from index from up to index to.
func appendDigits(dst []byte, d decimal, from, to int) []byte {
	for i := from; i < to; i++ {
		dst = append(dst, '0'+d.digit(i))
	}
	return dst
}

func (s *spec) appendFraction(dst []byte, d decimal, from, places int) []byte {
	if places > 0 || s.alternate {
		dst = append(dst, '.')
	}
	return appendDigits(dst, d, from, from+places)
}

func (s *spec) appendFixed(dst []byte, d decimal, places int) []byte {
	body := len(dst)
	if d.point <= 0 || len(d.digits) == 0 {
		dst = append(dst, '0')
	} else {
		dst = appendDigits(dst, d, 0, d.point)
	}
	if s.grouped {
		dst = groupThousands(dst, body)
	}
	return s.appendFraction(dst, d, d.point, places)
}

func (s *spec) appendScientific(dst []byte, d decimal, places int) []byte {
	if len(d.digits) == 0 {
		d.point = 1
	}
	dst = s.appendFraction(appendDigits(dst, d, 0, 1), d, 1, places)
	return appendExponent(append(dst, 'e'), d.point-1, 2)
}

func appendExponent(dst []byte, exponent, digits int) []byte {
	sign := byte('+')
	if exponent < 0 {
		sign, exponent = '-', -exponent
	}
	body := len(dst) + 1
	dst = strconv.AppendInt(append(dst, sign), int64(exponent), 10)
	return insert(dst, body, '0', digits-(len(dst)-body))
}

// appendShorter is %g.
func (s *spec) appendShorter(dst []byte, d decimal, significant int) []byte {
	if d = d.roundedAsBinary(significant, false); len(d.digits) == 0 {
		d.point = 1
	}
	shown := len(d.digits)
	if s.alternate {
		shown = significant
	}
	if d.point < -3 || d.point > significant {
		return s.appendScientific(dst, d, shown-1)
	}
	return s.appendFixed(dst, d, max(shown-d.point, 0))
}

// appendHexadecimal is %a after its 0x. For a long double, glibc puts four bits before the point.
func (s *spec) appendHexadecimal(dst []byte, d decimal) []byte {
	d, exponent := d.binary()
	var mantissa uint64
	for i := range d.point {
		mantissa = mantissa*10 + uint64(d.digit(i))
	}
	if exponent += 60; mantissa == 0 {
		exponent = 0
	}
	if 0 <= s.precision && s.precision < 15 {
		unit := uint64(1) << (60 - 4*s.precision)
		dropped := mantissa % unit
		if mantissa -= dropped; dropped > unit/2 || dropped == unit/2 && mantissa&unit != 0 {
			if mantissa += unit; mantissa == 0 {
				mantissa, exponent = 1<<60, exponent+4
			}
		}
	}
	const hex = "0123456789abcdef"
	dst = append(dst, hex[mantissa>>60])
	if mantissa <<= 4; mantissa != 0 || s.precision > 0 || s.alternate {
		dst = append(dst, '.')
	}
	for places := 0; mantissa != 0 || places < s.precision; places++ {
		dst, mantissa = append(dst, hex[mantissa>>60]), mantissa<<4
	}
	return appendExponent(append(dst, 'p'), exponent, 1)
}
