//go:build linux

package filters

import (
	"slices"
	"strconv"
	"strings"

	"bysh/runtime/internal/utility"
)

// Seq is seq.
var Seq = utility.Utility{
	Name: "seq", Mark: "equal-width", Run: seq,
	Options:  utility.Options{Short: "s:w", Long: "separator=s equal-width=w", InOrder: true},
	Forms:    "Up to 8,000 integers of up to 15 digits.",
	Examples: []string{"seq 3", "seq -w -s, 10 -2 -4"},
}

const mostSeqNumbers = 8000

func seq(c *utility.Call) (int, error) {
	args := c.Args[1:]
	split := len(args) // the numbers are taken first, because a negative one looks like an option
	for split > 0 && isPlainInteger(args[split-1]) {
		split--
	}
	options, others, err := c.Parse(args[:split])
	if err != nil {
		return 0, err
	}
	first, increment, last := "1", "1", ""
	switch numbers := args[split:]; {
	case len(others) > 0 || len(numbers) == 0 || len(numbers) > 3:
		return 0, utility.ErrOperands
	case len(numbers) == 1:
		last = numbers[0]
	case len(numbers) == 2:
		first, last = numbers[0], numbers[1]
	default:
		first, increment, last = numbers[0], numbers[1], numbers[2]
	}
	separator, width := "\n", 0
	for _, option := range options {
		if option.Letter == 's' {
			separator = option.Argument
		} else {
			width = max(len(first), len(last))
		}
	}
	return 0, printSequence(c, integerOf(first), integerOf(increment), integerOf(last), separator, width)
}

// isPlainInteger leaves out -0, which seq prints with its sign.
func isPlainInteger(arg string) bool {
	unsigned, isNegative := strings.CutPrefix(arg, "-")
	digits, rest := cutDigits(unsigned)
	return digits != "" && len(digits) <= 15 && rest == "" && (!isNegative || integerOf(digits) != 0)
}

func integerOf(plain string) int64 {
	n, _ := strconv.ParseInt(plain, 10, 64) // isPlainInteger has checked it
	return n
}

func printSequence(c *utility.Call, first, increment, last int64, separator string, width int) error {
	if increment == 0 {
		return utility.ErrFails
	}
	if increment > 0 && first > last || increment < 0 && first < last {
		return nil
	}
	var digits [20]byte
	count := (last-first)/increment + 1
	widest := max(width, len(strconv.AppendInt(digits[:0], first, 10)), len(strconv.AppendInt(digits[:0], last, 10)))
	size := int(min(count, mostSeqNumbers)) * (widest + len(separator))
	if count > mostSeqNumbers || size > 64<<10 {
		return utility.ErrLargeOutput
	}
	c.Out = slices.Grow(c.Out, size+1)
	for i := range count {
		if i > 0 {
			c.Print(separator)
		}
		n, room := first+i*increment, width
		if n < 0 {
			c.Print("-")
			n, room = -n, width-1
		}
		c.Out = appendPadded(c.Out, strconv.AppendInt(digits[:0], n, 10), room, '0')
	}
	c.Print("\n")
	return nil
}
