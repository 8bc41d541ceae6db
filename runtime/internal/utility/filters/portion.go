//go:build linux

package filters

import (
	"strings"

	"bysh/runtime/internal/utility"
)

// portion is what head or tail is asked for.
type portion struct {
	count    int
	sign     byte // '+', '-' or none
	inBytes  bool
	headers  bool
	operands []string
}

const portionLongOptions = "lines=n bytes=c quiet=q silent=q verbose=v"

func parsePortion(c *utility.Call, p portion, args []string) (portion, error) {
	options, operands, err := c.Parse(args)
	if err != nil {
		return p, err
	}
	p.operands = utility.OrInput(operands)
	p.headers = len(operands) > 1
	for _, option := range options {
		switch option.Letter {
		case 'q', 'v':
			p.headers = option.Letter == 'v'
		default:
			p.inBytes = option.Letter == 'c'
			err = p.setCount(option.Argument)
		}
		if err != nil {
			return p, err
		}
	}
	return p, nil
}

func (p *portion) setCount(count string) (err error) {
	if p.sign == '+' { // tail would keep it for the new count
		return utility.ErrOption
	}
	p.sign = 0
	if strings.HasPrefix(count, "+") || strings.HasPrefix(count, "-") {
		p.sign, count = count[0], count[1:]
	}
	p.count, err = utility.Count(count)
	return err
}

// setOldCount takes an argument such as -5, +5 or -5c, and reports whether it is one.
func (p *portion) setOldCount(arg string) bool {
	if arg == "" || arg[0] != '-' && arg[0] != '+' {
		return false
	}
	digits, unit := cutDigits(arg[1:])
	count, err := utility.Count(digits)
	if err != nil || unit != "" && unit != "c" && unit != "l" {
		return false
	}
	p.count, p.inBytes = count, unit == "c"
	return true
}

// printHeader names an operand, if that is wanted.
func (p *portion) printHeader(c *utility.Call, index int) error {
	if !p.headers {
		return nil
	}
	name := p.operands[index]
	if name == "-" {
		if c.Locale.Messages {
			return utility.ErrLocale
		}
		name = "standard input"
	}
	if index > 0 {
		c.Print("\n")
	}
	c.Print("==> ", name, " <==\n")
	return nil
}
