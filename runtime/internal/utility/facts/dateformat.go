//go:build linux

package facts

// The formats of date. It has a strftime of its own, so only what that shares with the C library's is left to package text.

import (
	"strconv"
	"strings"
	"time"

	"bysh/runtime/internal/utility"
	"bysh/runtime/text"
)

// The letters of conversions.
const (
	dateNumbers = "CdegGHIjklmMsSuUVwWyY"
	dateNames   = "aAbBhp"
	dateLocal   = dateNames + "cPrxX" // which depend on the locale
	dateOthers  = "DFnRtTzZ%"
)

// needsZone reports whether a format may show anything but the seconds since 1970 and their fraction.
func needsZone(layout string) bool {
	for {
		_, rest, found := strings.Cut(layout, "%")
		if !found {
			return false
		}
		layout = strings.TrimLeft(rest, "0123456789")
		if layout == "" || layout[0] != 's' && layout[0] != 'N' {
			return true
		}
	}
}

func appendDate(out []byte, layout string, t time.Time, hasForeignNames bool) ([]byte, error) {
	if name, _ := t.Zone(); name == "-00" { // the offset is not known, which date shows by its sign
		return out, utility.ErrOperands
	}
	for {
		start := strings.IndexByte(layout, '%')
		if start < 0 {
			return append(out, layout...), nil
		}
		out, layout = append(out, layout[:start]...), layout[start:]
		size := len("%d")
		if len(layout) > size && strings.IndexByte("-_^:0123456789", layout[1]) >= 0 {
			size++
		}
		if len(layout) < size {
			return out, utility.ErrOperands
		}
		if hasForeignNames && strings.IndexByte(dateLocal, layout[size-1]) >= 0 {
			return out, utility.ErrLocale
		}
		var isCovered bool
		if out, isCovered = appendConversion(out, layout[:size], t); !isCovered {
			return out, utility.ErrOperands
		}
		layout = layout[size:]
	}
}

// appendConversion takes a percent sign, at most one flag or digit, and a letter.
func appendConversion(out []byte, conversion string, t time.Time) (_ []byte, isCovered bool) {
	flag, letter := conversion[1:len(conversion)-1], conversion[len(conversion)-1:]
	switch {
	case letter == "N" && flag == "":
		return appendFraction(out, t, 9), true
	case letter == "N" && "1" <= flag && flag <= "9":
		return appendFraction(out, t, int(flag[0]-'0')), true
	case conversion == "%:z":
		return t.AppendFormat(out, "-07:00"), true
	case flag == "":
		isCovered = strings.Contains(dateNumbers+dateLocal+dateOthers, letter)
	case flag == "-" || flag == "_" || flag == "0":
		isCovered = strings.Contains(dateNumbers, letter)
	case flag == "^":
		isCovered = strings.Contains(dateNames, letter)
	}
	return text.AppendTime(out, conversion, t), isCovered
}

func appendFraction(out []byte, t time.Time, digits int) []byte {
	withLeadingOne := strconv.Itoa(int(time.Second) + t.Nanosecond())
	return append(out, withLeadingOne[1:1+digits]...)
}
