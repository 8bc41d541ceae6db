//go:build linux

package facts

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"bysh/runtime/internal/utility"
)

// Date is date.
var Date = utility.Utility{
	Name: "date", Mark: "rfc-3339", Limit: 16 << 10, Run: date,
	Options: utility.Options{
		Short: "ud:r:RI:", Hidden: "3:",
		Long: "utc=u universal=u date=d reference=r rfc-email=R rfc-2822=R iso-8601=I rfc-3339=3",
	},
	Forms:    "The present time, -d @SECONDS or a file's time, in a zone of the system's database or at a fixed offset. Conversions have no width, except %N.",
	Examples: []string{"date +%s", "date -u -d @86400 '+%F %T'"},
}

const (
	usualDate = "%a %b %e %H:%M:%S %Z %Y"
	emailDate = "%a, %d %b %Y %H:%M:%S %z"
)

// latestTime bounds the seconds since 1970, so that a year has four digits.
const latestTime = 1 << 37

func date(c *utility.Call) (int, error) {
	options, operands, err := c.Parse(withISOArgument(c.Args[1:]))
	if err != nil {
		return 0, err
	}
	layout, err := layoutOf(options, operands)
	if err != nil {
		return 0, err
	}
	if err := c.Locale.CheckText(layout); err != nil {
		return 0, err
	}
	moment, err := momentOf(c, options)
	if err != nil {
		return 0, err
	}
	place := time.UTC
	if !utility.Has(options, 'u') && needsZone(layout) {
		if place, err = zoneOf(c); err != nil {
			return 0, err
		}
	}
	hasForeignNames := c.Locale.Dates && !utility.Has(options, 'R')
	if hasForeignNames && layout == usualDate {
		return 0, utility.ErrLocale
	}
	c.Out, err = appendDate(c.Out, layout, moment.In(place), hasForeignNames)
	c.Print("\n")
	return 0, err
}

// withISOArgument gives a bare -I the argument that it stands for, since that is optional and never the next word.
func withISOArgument(args []string) []string {
	for i := 0; i < len(args) && args[i] != "--"; i++ {
		letters := ""
		if strings.HasPrefix(args[i], "-") {
			letters = strings.TrimLeft(args[i][1:], "uR")
		}
		switch letters {
		case "I", "-iso-8601":
			args = slices.Concat(args[:i+1], []string{"date"}, args[i+1:])
		case "d", "r", "-date", "-reference", "-rfc-3339":
			i++ // an option's argument
		}
	}
	return args
}

// layoutOf returns the format. It is an error to give more than one.
func layoutOf(options []utility.Option, operands []string) (string, error) {
	var layouts []string
	for _, option := range options {
		switch option.Letter {
		case 'R':
			layouts = append(layouts, emailDate)
		case 'I', '3':
			layout := standardLayout(option)
			if layout == "" {
				return "", utility.ErrOption
			}
			layouts = append(layouts, layout)
		}
	}
	for _, operand := range operands {
		layout, isFormat := strings.CutPrefix(operand, "+")
		if !isFormat { // it sets the clock
			return "", utility.ErrOperands
		}
		layouts = append(layouts, layout)
	}
	switch len(layouts) {
	case 0:
		return usualDate, nil
	case 1:
		return layouts[0], nil
	}
	return "", utility.ErrFails
}

// standardLayout returns the format of -I or --rfc-3339, whose argument may be cut short.
func standardLayout(option utility.Option) string {
	for _, known := range [...]struct{ precision, iso, rfc string }{
		{"date", "%F", "%F"},
		{"hours", "%FT%H%:z", ""},
		{"minutes", "%FT%R%:z", ""},
		{"seconds", "%FT%T%:z", "%F %T%:z"},
		{"ns", "%FT%T,%N%:z", "%F %T.%N%:z"},
	} {
		switch {
		case option.Argument == "" || !strings.HasPrefix(known.precision, option.Argument):
		case option.Letter == 'I':
			return known.iso
		default:
			return known.rfc
		}
	}
	return ""
}

// momentOf returns the time that is to be shown.
func momentOf(c *utility.Call, options []utility.Option) (time.Time, error) {
	moment, isGiven := time.Now(), false
	for _, option := range options {
		if option.Letter != 'd' && option.Letter != 'r' {
			continue
		}
		var seconds, nanoseconds int64 = -1, 0
		if option.Letter == 'r' {
			if st, err := examine(c, option.Argument, follow); err == nil && st.Mode != 0 {
				seconds, nanoseconds = st.Mtim.Unix()
			}
		} else if digits, found := strings.CutPrefix(option.Argument, "@"); found && isPlainInteger(digits) {
			seconds, _ = strconv.ParseInt(digits, 10, 64)
		}
		if isGiven || seconds < 0 || seconds > latestTime {
			return moment, utility.ErrOperands
		}
		moment, isGiven = time.Unix(seconds, nanoseconds), true
	}
	return moment, nil
}
