//go:build linux

package filters

import (
	"strings"

	"bysh/runtime/internal/utility"
)

// Tail is tail.
var Tail = utility.Utility{
	Name: "tail", Mark: "max-unchanged-stats", Limit: 64 << 10, Run: tail,
	Options:  utility.Options{Short: "n:c:qv", Long: portionLongOptions},
	Forms:    "Counts without a suffix, from the end or with `+` from the start, and the old `-NUMBER` and `+NUMBER`.",
	Examples: []string{"tail -1 file", "tail -n +2 file file", "tail -c 3 <file"},
}

func tail(c *utility.Call) (int, error) {
	p, args := portion{count: 10}, c.Args[1:]
	if mayBeOldTail(args) && p.setOldCount(args[0]) {
		if _, found := c.Getenv("_POSIX2_VERSION"); found { // it decides whether +5 is a file
			return 0, utility.ErrOperands
		}
		p.sign, args = args[0][0], args[1:]
	} else if len(args) > 0 && strings.HasPrefix(args[0], "+") {
		return 0, utility.ErrOperands
	}
	p, err := parsePortion(c, p, args)
	if err != nil {
		return 0, err
	}
	if p.count == 0 && p.sign != '+' && p.headers { // versions differ on whether they are printed
		return 0, utility.ErrOperands
	}
	for i, operand := range p.operands {
		if err := p.printHeader(c, i); err != nil {
			return 0, err
		}
		if err := p.printEnd(c, operand); err != nil {
			return 0, err
		}
	}
	return 0, nil
}

// mayBeOldTail reports whether the first argument is followed by no option and at most one file.
func mayBeOldTail(args []string) bool {
	return len(args) == 1 || len(args) == 2 && (args[1] == "-" || !strings.HasPrefix(args[1], "-"))
}

func (p *portion) printEnd(c *utility.Call, operand string) error {
	input, err := c.Read(operand)
	if err != nil {
		return err
	}
	var start int
	switch {
	case p.sign == '+' && p.inBytes:
		start = max(0, p.count-1)
	case p.sign == '+':
		start, _ = afterLines(input, p.count-1)
	case p.inBytes:
		start = max(0, len(input)-p.count)
	default:
		start = beforeLastLines(input, p.count)
	}
	if operand == "-" && start > len(input) && c.InputIsSeekable() { // it would leave the offset beyond the end
		return utility.ErrOperands
	}
	if operand == "-" && p.count == 0 && p.sign != '+' {
		c.TakeOnly(0)
	}
	c.Print(input[min(start, len(input)):])
	return nil
}
