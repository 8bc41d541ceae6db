//go:build linux

package facts

import (
	"strings"

	"bysh/runtime/internal/format"
	"bysh/runtime/internal/utility"
	"bysh/runtime/text"
)

// Printf is printf, when it is called by its path.
var Printf = utility.Utility{
	Name: "printf", Mark: "according to FORMAT, or", Run: printf,
	Forms:    `The conversions %s, %b, %c, %d, %i, %o, %u, %x, %X and %f, with flags, width and precision, on up to 256 arguments. Numbers are plain decimals. \u is not covered.`,
	Examples: []string{`/usr/bin/printf '%-5s %03d\n' a 1`},
}

func printf(c *utility.Call) (int, error) {
	const mostArguments = 256
	args := c.Args[1:]
	if len(args) > 0 && args[0] == "--" {
		args = args[1:]
	}
	if len(args) == 0 || len(args) > 1+mostArguments || asksForHelp(c.Args) {
		return 0, utility.ErrOperands
	}
	for layout, args := args[0], args[1:]; ; {
		left, err := printOnce(c, layout, args)
		switch {
		case err != nil || len(left) == 0:
			return 0, unlessStopped(err)
		case len(left) == len(args): // it warns of arguments that it has no use for
			return 0, utility.ErrFails
		}
		args = left
	}
}

// printOnce goes through the format once, and returns the arguments that are left.
func printOnce(c *utility.Call, layout string, args []string) (left []string, err error) {
	for layout != "" && err == nil {
		switch plain := strings.IndexAny(layout, `%\`); {
		case len(c.Out) > utility.MaxOutput:
			err = utility.ErrLargeOutput
		case plain < 0:
			c.Print(layout)
			layout = ""
		case plain > 0:
			c.Print(layout[:plain])
			layout = layout[plain:]
		case layout[0] == '\\':
			layout, err = printEscape(c, layout[1:], formatEscapes)
		case strings.HasPrefix(layout, "%%"):
			c.Print("%")
			layout = layout[2:]
		default:
			taken := min(1, len(args))
			layout, err = printConversion(c, layout, args[:taken])
			args = args[taken:]
		}
	}
	return args, err
}

// printConversion prints one argument, or none, by the conversion that starts the format. It returns the rest of that.
func printConversion(c *utility.Call, layout string, argument []string) (rest string, err error) {
	const mostDigits = 3
	rest = strings.TrimLeft(layout[1:], "-+ #0")
	flags := layout[1 : len(layout)-len(rest)]
	rest = rest[leadingDigits(rest, 10, mostDigits):]
	rest, hasPrecision := strings.CutPrefix(rest, ".")
	if hasPrecision {
		rest = rest[leadingDigits(rest, 10, mostDigits):]
	}
	if rest == "" {
		return "", utility.ErrFails
	}
	conversion, letter, rest := layout[:len(layout)-len(rest)+1], rest[0], rest[1:]
	value := strings.Join(argument, "")
	var isCovered bool
	switch {
	case conversion == "%s":
		c.Print(value)
		return rest, nil
	case conversion == "%b":
		return rest, printUnescaped(c, value, argumentEscapes)
	case letter == 's' || letter == 'c' && !hasPrecision:
		isCovered = !strings.ContainsAny(flags, "#0")
	case strings.IndexByte("oxX", letter) >= 0 || strings.IndexByte("diu", letter) >= 0 && !strings.Contains(flags, "#"):
		isCovered = len(argument) == 0 || isPlainInteger(value)
	case letter == 'f' && !c.Locale.Numbers:
		whole, fraction, _ := strings.Cut(value, ".")
		isCovered = len(argument) == 0 || isPlainInteger(whole) && leadingDigits(fraction, 10, 18) == len(fraction)
	}
	if !isCovered {
		return "", utility.ErrOperands
	}
	// On these, the builtin and the program both do as the C library does.
	c.Out, _ = format.Compile(conversion, text.Locale{}).Append(c.Out, argument, &format.Env{})
	return rest, nil
}

// isPlainInteger reports whether a number is decimal, and too short to overflow.
func isPlainInteger(number string) bool {
	digits := strings.TrimPrefix(number, "-")
	return digits == "0" || digits != "" && digits[0] != '0' && leadingDigits(digits, 10, 18) == len(digits)
}
