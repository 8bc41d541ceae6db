//go:build linux

package filters

import (
	"cmp"
	"strings"

	"bysh/runtime/internal/utility"
)

// field is one key of one line. A number stays in digits, so that it is exact at any length.
type field struct {
	text     string // of a number, the digits before the point, without leading zeros
	fraction string // without trailing zeros
	sign     int8
	unit     int8 // for -h: 1 for K, 2 for M and so on
}

func (o *ordering) parseField(text string, locale utility.Locale) (field, error) {
	switch {
	case o.method == 'n' || o.method == 'h':
		return parseNumber(text, o.method == 'h', locale)
	case o.method == 'V' && (strings.HasPrefix(text, ".") || strings.Contains(text, "\x00")):
		return field{}, utility.ErrOperands // versions of sort differ on these
	}
	return field{text: text}, nil
}

func parseNumber(text string, hasUnit bool, locale utility.Locale) (field, error) {
	text, isNegative := strings.CutPrefix(text[skipBlanks(text, 0):], "-")
	digits, rest := cutDigits(text)
	if rest != "" && (rest[0] == 0x80 || locale.Numbers && strings.IndexByte(".,'", rest[0]) >= 0) {
		return field{}, utility.ErrLocale // any of these may be taken for a point or a thousands separator
	}
	f := field{text: strings.TrimLeft(digits, "0")}
	if after, found := strings.CutPrefix(rest, "."); found {
		digits, rest = cutDigits(after)
		f.fraction = strings.TrimRight(digits, "0")
	}
	if f.text == "" && f.fraction == "" {
		return f, nil
	}
	f.sign = int8(reverseIf(isNegative, 1))
	switch {
	case !hasUnit || rest == "":
	case rest[0] == 'R' || rest[0] == 'Q': // units only to newer versions
		return f, utility.ErrOperands
	case rest[0] == 'k':
		f.unit = 1
	default:
		f.unit = int8(strings.IndexByte("KMGTPEZY", rest[0]) + 1)
	}
	return f, nil
}

func compareNumbers(a, b *field) int {
	if a.sign != b.sign {
		return int(a.sign - b.sign)
	}
	difference := cmp.Or(int(a.unit-b.unit), compareDigits(a.text, b.text))
	if difference == 0 {
		difference = strings.Compare(a.fraction, b.fraction)
	}
	return int(a.sign) * difference
}

// compareDigits orders whole numbers that have no leading zeros.
func compareDigits(a, b string) int {
	if len(a) != len(b) {
		return len(a) - len(b)
	}
	return strings.Compare(a, b)
}

// compareVersions is the order of -V, in which suffixes such as .tar.gz count only if all else is equal.
func compareVersions(a, b string) int {
	if a == "" || b == "" {
		return len(a) - len(b)
	}
	if difference := compareParts(withoutSuffixes(a), withoutSuffixes(b)); difference != 0 {
		return difference
	}
	return compareParts(a, b)
}

func withoutSuffixes(name string) string {
	for {
		dot := len(name) - 1
		for dot > 0 && (isLetter(name[dot]) || isDigit(name[dot]) || name[dot] == '~') {
			dot--
		}
		if dot <= 0 || name[dot] != '.' || dot+1 == len(name) || isDigit(name[dot+1]) {
			return name
		}
		name = name[:dot]
	}
}

// compareParts compares text byte by byte, and runs of digits as numbers.
func compareParts(a, b string) int {
	for a != "" || b != "" {
		if startsWithText(a) || startsWithText(b) {
			if difference := versionRank(a) - versionRank(b); difference != 0 {
				return difference
			}
			a, b = a[1:], b[1:]
			continue
		}
		var first, second string
		first, a = cutDigits(strings.TrimLeft(a, "0"))
		second, b = cutDigits(strings.TrimLeft(b, "0"))
		if difference := compareDigits(first, second); difference != 0 {
			return difference
		}
	}
	return 0
}

func startsWithText(s string) bool { return s != "" && !isDigit(s[0]) }

// versionRank orders by the first byte: a tilde, the end, digits, letters, and then all the rest.
func versionRank(s string) int {
	switch {
	case s == "":
		return -1
	case s[0] == '~':
		return -2
	case isDigit(s[0]):
		return 0
	case isLetter(s[0]):
		return int(s[0])
	}
	return 256 + int(s[0])
}
