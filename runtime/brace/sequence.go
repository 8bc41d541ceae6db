package brace

import (
	"math"
	"strconv"
	"strings"
)

// A sequence is {first..last} or {first..last..step}, of integers or of letters.
type sequence struct {
	first, step int64
	count       int64
	width       int // to pad to with zeros
	letters     bool
}

// parseSequence reads the text between the braces, and returns nil if it is no sequence.
func parseSequence(text string) *sequence {
	from, rest, _ := strings.Cut(text, "..")
	to, by, stepped := strings.Cut(rest, "..")
	s := sequence{step: 1, letters: isLetter(from) && isLetter(to)}
	if stepped {
		step, err := strconv.ParseInt(by, 10, 64)
		if err != nil || step == math.MinInt64 {
			return nil
		}
		s.step = max(step, -step, 1) // the ends alone decide the direction
	}
	var last int64
	if s.letters {
		s.first, last = int64(from[0]), int64(to[0])
	} else {
		var err error
		if s.first, err = strconv.ParseInt(from, 10, 64); err != nil {
			return nil
		}
		if last, err = strconv.ParseInt(to, 10, 64); err != nil {
			return nil
		}
		if isPadded(from) || isPadded(to) {
			s.width = max(len(from), len(to))
		}
	}
	distance := uint64(max(s.first, last) - min(s.first, last))
	if distance >= math.MaxInt64 {
		return nil
	}
	s.count = int64(distance)/s.step + 1
	if last < s.first {
		s.step = -s.step
	}
	return &s
}

func isLetter(s string) bool { return len(s) == 1 && (s[0]|0x20)-'a' < 26 }

func isPadded(number string) bool {
	digits := strings.TrimPrefix(number, "-")
	return len(digits) > 1 && digits[0] == '0'
}

func (s *sequence) append(dst []byte, i int64) []byte {
	value := s.first + i*s.step
	switch {
	case s.letters && value == '\\': // between Z and a; bash's quote removal leaves an empty word
		return append(dst, "''"...)
	case s.letters && value == '`':
		return append(dst, "\\`"...)
	case s.letters:
		return append(dst, byte(value))
	case s.width == 0:
		return strconv.AppendInt(dst, value, 10)
	}
	var buffer [20]byte
	digits := strconv.AppendInt(buffer[:0], value, 10)
	zeros := s.width - len(digits)
	if value < 0 {
		dst, digits = append(dst, '-'), digits[1:]
	}
	for range zeros {
		dst = append(dst, '0')
	}
	return append(dst, digits...)
}
