package text

import (
	"strconv"
	"strings"
	"time"
)

// Strftime formats a time as the C library does in the C locale, in the zone that Zone gives for tz.
func Strftime(format string, unixSeconds int64, tz string, tzSet bool) string {
	return string(AppendTime(nil, format, time.Unix(unixSeconds, 0).In(Zone(tz, tzSet))))
}

// timeField holds the GNU flags and the width of one conversion.
type timeField struct {
	pad      byte // '_', '-', '0', or 0 for the conversion's own padding
	upper    bool
	swapCase bool
	width    int
}

const maxTimeWidth = 1024

// AppendTime appends t as strftime formats it.
func AppendTime(dst []byte, format string, t time.Time) []byte {
	for {
		start := strings.IndexByte(format, '%')
		if start < 0 {
			return append(dst, format...)
		}
		dst, format = append(dst, format[:start]...), format[start:]
		var f timeField
		i := 1
		for ; i < len(format) && strings.IndexByte("_-0^#", format[i]) >= 0; i++ {
			switch format[i] {
			case '^':
				f.upper = true
			case '#':
				f.swapCase = true
			default:
				f.pad = format[i]
			}
		}
		for ; i < len(format) && isDigit(format[i]); i++ {
			f.width = min(f.width*10+int(format[i]-'0'), maxTimeWidth)
		}
		if i < len(format) && (format[i] == 'E' || format[i] == 'O') {
			i++
		}
		if i == len(format) {
			return f.appendText(dst, format)
		}
		dst, format = f.appendConversion(dst, format[:i+1], t), format[i+1:]
	}
}

func (f timeField) appendConversion(dst []byte, spec string, t time.Time) []byte {
	verb := spec[len(spec)-1]
	if value, digits, pad := timeNumber(verb, t); digits > 0 {
		return f.appendNumber(dst, value, digits, pad)
	}
	if layout := timeLayout(verb); layout != "" {
		if f == (timeField{}) {
			return AppendTime(dst, layout, t)
		}
		return f.appendText(dst, string(AppendTime(nil, layout, t)))
	}
	word := spec
	switch verb {
	case 'a', 'A', 'b', 'h', 'B':
		if word = t.Month().String(); verb|0x20 == 'a' {
			word = t.Weekday().String()
		}
		if verb >= 'a' {
			word = word[:3]
		}
		f.upper = f.upper || f.swapCase
	case 'p', 'P', 'Z':
		if word = [...]string{"AM", "PM"}[t.Hour()/12]; verb == 'Z' {
			word, _ = t.Zone()
		}
		if f.swapCase || verb == 'P' {
			word, f.upper = Locale{}.Lower(word), false
		}
	case 'z':
		sign := byte('+')
		_, offset := t.Zone()
		if offset < 0 {
			sign, offset = '-', -offset
		}
		return f.appendNumber(append(dst, sign), int64(offset/3600*100+offset/60%60), 4, '0')
	case 'n':
		word = "\n"
	case 't':
		word = "\t"
	case '%':
		word = "%"
	}
	return f.appendText(dst, word)
}

// timeLayout spells out the conversions that stand for several others.
func timeLayout(verb byte) string {
	switch verb {
	case 'c':
		return "%a %b %e %H:%M:%S %Y"
	case 'D', 'x':
		return "%m/%d/%y"
	case 'F':
		return "%Y-%m-%d"
	case 'r':
		return "%I:%M:%S %p"
	case 'R':
		return "%H:%M"
	case 'T', 'X':
		return "%H:%M:%S"
	}
	return ""
}

// timeNumber returns a numeric conversion's value, with its usual width and padding. Other conversions have no digits.
func timeNumber(verb byte, t time.Time) (value int64, digits int, pad byte) {
	n := 0
	digits, pad = 2, '0'
	switch verb {
	case 's':
		return t.Unix(), 1, '_'
	case 'Y':
		n, digits = t.Year(), 1
	case 'C':
		n = t.Year() / 100
	case 'y':
		n = (t.Year()%100 + 100) % 100
	case 'G':
		n, _ = t.ISOWeek()
		digits = 1
	case 'g':
		n, _ = t.ISOWeek()
		n = (n%100 + 100) % 100
	case 'm':
		n = int(t.Month())
	case 'V':
		_, n = t.ISOWeek()
	case 'U':
		n = (t.YearDay() + 6 - int(t.Weekday())) / 7
	case 'W':
		n = (t.YearDay() + 6 - (int(t.Weekday())+6)%7) / 7
	case 'j':
		n, digits = t.YearDay(), 3
	case 'd':
		n = t.Day()
	case 'e':
		n, pad = t.Day(), '_'
	case 'u':
		n, digits = (int(t.Weekday())+6)%7+1, 1
	case 'w':
		n, digits = int(t.Weekday()), 1
	case 'H':
		n = t.Hour()
	case 'k':
		n, pad = t.Hour(), '_'
	case 'I':
		n = (t.Hour()+11)%12 + 1
	case 'l':
		n, pad = (t.Hour()+11)%12+1, '_'
	case 'M':
		n = t.Minute()
	case 'S':
		n = t.Second()
	default:
		digits = 0
	}
	return int64(n), digits, pad
}

func (f timeField) appendNumber(dst []byte, value int64, digits int, pad byte) []byte {
	if f.pad == 0 {
		f.pad = pad
	}
	if f.pad != '-' {
		f.width = max(f.width, digits)
	}
	var buffer [20]byte
	number := strconv.AppendInt(buffer[:0], value, 10)
	if value < 0 && f.pad == '0' {
		dst, number = append(dst, '-'), number[1:]
		f.width--
	}
	return append(f.appendPadding(dst, len(number)), number...)
}

func (f timeField) appendText(dst []byte, s string) []byte {
	if f.upper {
		s = Locale{}.Upper(s)
	}
	return append(f.appendPadding(dst, len(s)), s...)
}

func (f timeField) appendPadding(dst []byte, size int) []byte {
	fill := byte(' ')
	if f.pad == '0' {
		fill = '0'
	}
	for ; size < f.width; size++ {
		dst = append(dst, fill)
	}
	return dst
}
