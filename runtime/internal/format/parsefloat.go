package format

import "strings"

// nextFloat reads the next argument as strtold would. special is "inf" or "nan" for those.
func (p *printer) nextFloat(buffer []byte) (value decimal, negative bool, special string) {
	arg := p.next()
	if code, ok := p.characterCode(arg); ok {
		return decimal{digits: buffer}.multiplied(1, code).trimmed(), false, ""
	}
	number, negative := cutSign(arg)
	special, rest := cutSpecial(number)
	if special == "" {
		value, rest = parseDecimal(number, buffer)
	}
	outOfRange := false
	if len(value.digits) > 0 && (value.point > 4932 || value.point < -4930) {
		outOfRange = value.point < 0
		if value.point < -5000 {
			value = decimal{}
		} else if value.point > 5000 || overflows(value) {
			special, outOfRange = "inf", true
		}
	}
	parsed := len(rest) < len(number)
	p.checkNumber(arg, parsed && rest == "", outOfRange)
	return value, negative && parsed, special
}

func overflows(d decimal) bool {
	_, exponent := d.clone().binary()
	return exponent > maxExponent
}

func cutSpecial(number string) (special, rest string) {
	for _, word := range [...]string{"infinity", "inf", "nan"} {
		if len(number) >= len(word) && number[0] > '9' && strings.EqualFold(number[:len(word)], word) {
			return word[:3], number[len(word):]
		}
	}
	return "", number
}

// parseDecimal reads the decimal or hexadecimal number that starts number.
func parseDecimal(number string, buffer []byte) (d decimal, rest string) {
	if hasHexPrefix(number) {
		if hex, rest := parseMantissa(number[2:], 16, nil); len(rest) < len(number)-2 {
			exponent, rest := parseExponent(rest, 'p')
			d.digits = buffer
			for _, digit := range hex.digits {
				d = d.multiplied(16, uint64(digit))
			}
			const beyondRange = 17000
			magnitude := max(min(exponent+4*hex.point, beyondRange), -beyondRange)
			return d.trimmed().scaled(magnitude - 4*len(hex.digits)), rest
		}
	}
	if d, rest = parseMantissa(number, 10, buffer); len(rest) == len(number) {
		return d, number
	}
	exponent, rest := parseExponent(rest, 'e')
	if d.point += exponent; len(d.digits) == 0 {
		d.point = 0
	}
	return d, rest
}

// parseMantissa reads digits with at most one point among them. If there are none, rest is all of number.
func parseMantissa(number string, base byte, buffer []byte) (d decimal, rest string) {
	const maxDigits = 12000 // more than any long double has; of later digits it matters only that they are not zero
	d.digits = buffer
	i, pointSeen, digitSeen := 0, false, false
	for ; i < len(number); i++ {
		if number[i] == '.' && !pointSeen {
			pointSeen = true
			continue
		}
		digit := digitValue(number[i])
		if digit >= base {
			break
		}
		if digitSeen = true; !pointSeen {
			d.point++
		}
		switch {
		case digit == 0 && len(d.digits) == 0:
			d.point--
		case len(d.digits) < maxDigits:
			d.digits = append(d.digits, digit)
		case digit != 0:
			d.digits[maxDigits-1] |= 1
		}
	}
	if !digitSeen {
		return d, number
	}
	return d.trimmed(), number[i:]
}

// parseExponent reads an exponent such as e-5, if one starts s.
func parseExponent(s string, letter byte) (exponent int, rest string) {
	if len(s) < 2 || s[0]|0x20 != letter {
		return 0, s
	}
	digits, negative := s[1:], s[1] == '-'
	if negative || s[1] == '+' {
		digits = s[2:]
	}
	if digits == "" || digitValue(digits[0]) > 9 {
		return 0, s
	}
	if exponent, _, rest = parseSize(digits); negative {
		return -exponent, rest
	}
	return exponent, rest
}
