//go:build linux

package filters

import (
	"strings"

	"bysh/runtime/internal/utility"
)

// Head is head.
var Head = utility.Utility{
	Name: "head", Mark: "print the first NUM bytes", Limit: 64 << 10, Run: head,
	Options:  utility.Options{Short: "n:c:qv", Long: portionLongOptions},
	Forms:    "Counts without a suffix, negative ones too, and the old `-NUMBER`. A file may be large if the part to print is small.",
	Examples: []string{"head -1 file", "head -n -1 file file", "head -c 3 <file"},
}

// readBlock is how much head and tac ask for at a time.
const readBlock = 8192

func head(c *utility.Call) (int, error) {
	p, args := portion{count: 10}, c.Args[1:]
	if len(args) > 0 && strings.HasPrefix(args[0], "-") && p.setOldCount(args[0]) {
		args = args[1:]
	}
	p, err := parsePortion(c, p, args)
	if err != nil {
		return 0, err
	}
	for i, operand := range p.operands {
		if err := p.printHeader(c, i); err != nil {
			return 0, err
		}
		if err := p.printStart(c, operand); err != nil {
			return 0, err
		}
	}
	return 0, nil
}

func (p *portion) printStart(c *utility.Call, operand string) error {
	input, whole, err := c.ReadStart(operand, p.sign != '-')
	if err != nil {
		return err
	}
	isPipe := operand == "-" && !c.InputIsSeekable()
	end, found := p.endOfStart(input)
	if !whole && (!found || isPipe) {
		return utility.ErrLargeInput
	}
	if operand == "-" && !isPipe && p.sign == '-' && end == 0 && len(input) > readBlock {
		return utility.ErrLargeInput // where head leaves the offset depends on its buffer
	}
	c.Print(input[:end])
	switch {
	case operand != "-":
	case isPipe && p.sign == '-': // it has had to find the end
	case isPipe && !p.inBytes: // the rest of a block cannot be put back
		c.TakeOnly((end + readBlock - 1) / readBlock * readBlock)
	default:
		c.TakeOnly(end)
	}
	return nil
}

// endOfStart returns where head stops, and whether the input reaches that far.
func (p *portion) endOfStart(input string) (end int, found bool) {
	switch {
	case p.sign == '-' && p.inBytes:
		return max(0, len(input)-p.count), true
	case p.sign == '-':
		return beforeLastLines(input, p.count), true
	case p.inBytes:
		return min(p.count, len(input)), p.count <= len(input)
	}
	return afterLines(input, p.count)
}
