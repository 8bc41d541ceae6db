//go:build linux

package utility

import (
	"strconv"
	"strings"
)

// Options are those that a utility covers. The manual lists them from here.
type Options struct {
	Short string // as for getopts: a colon follows a letter that takes an argument, and two if it is optional
	// Long is words such as "lines=n", each of which gives the letter that a long option stands for. A letter that
	// only a long option has is listed in Hidden, in the form of Short. Abbreviations decline.
	Long, Hidden string
	InOrder      bool // the first operand ends the options; GNU's programs mostly take them anywhere
}

// Option is one that was given.
type Option struct {
	Letter   byte
	Argument string
}

// Parse splits arguments, without the utility's name, as getopt_long does. Anything that is not covered declines.
func (c *Call) Parse(args []string) (options []Option, operands []string, err error) {
	spec := &c.utility.Options
	for len(args) > 0 {
		arg := args[0]
		args = args[1:]
		switch {
		case arg == "--":
			return options, append(operands, args...), nil
		case len(arg) < 2 || arg[0] != '-':
			operands = append(operands, arg)
			if spec.InOrder {
				return options, append(operands, args...), nil
			}
		case arg[1] == '-':
			options, args, err = spec.parseLong(options, arg[2:], args)
		default:
			options, args, err = spec.parseShort(options, arg[1:], args)
		}
		if err != nil {
			return nil, nil, err
		}
	}
	return options, operands, nil
}

func (o *Options) parseShort(options []Option, letters string, args []string) ([]Option, []string, error) {
	for i := range len(letters) {
		known, takesArgument := find(o.Short, letters[i])
		switch {
		case !known:
			return nil, nil, Declined("the option -" + letters[i:i+1] + " is not covered")
		case !takesArgument:
			options = append(options, Option{Letter: letters[i]})
		case i+1 < len(letters) || o.isOptional(letters[i]):
			return append(options, Option{letters[i], letters[i+1:]}), args, nil
		case len(args) == 0:
			return nil, nil, ErrFails
		default:
			return append(options, Option{letters[i], args[0]}), args[1:], nil
		}
	}
	return options, args, nil
}

func (o *Options) parseLong(options []Option, word string, args []string) ([]Option, []string, error) {
	name, argument, attached := strings.Cut(word, "=")
	for entry := range strings.FieldsSeq(o.Long) {
		long, letter, _ := strings.Cut(entry, "=")
		if long != name {
			continue
		}
		_, takesArgument := find(o.Short+o.Hidden, letter[0])
		switch {
		case attached && !takesArgument:
			return nil, nil, ErrOption
		case attached || !takesArgument || o.isOptional(letter[0]):
			return append(options, Option{letter[0], argument}), args, nil
		case len(args) == 0:
			return nil, nil, ErrFails
		}
		return append(options, Option{letter[0], args[0]}), args[1:], nil
	}
	return nil, nil, Declined("the option --" + name + " is not covered")
}

// isOptional reports whether a letter's argument may be left out. It is then never the next word.
func (o *Options) isOptional(letter byte) bool {
	i := strings.IndexByte(o.Short, letter)
	return i >= 0 && strings.HasPrefix(o.Short[i+1:], "::")
}

func find(spec string, letter byte) (known, takesArgument bool) {
	i := strings.IndexByte(spec, letter)
	if i < 0 || letter == ':' {
		return false, false
	}
	return true, strings.HasPrefix(spec[i+1:], ":")
}

// Has reports whether an option is among those given.
func Has(options []Option, letter byte) bool {
	for _, option := range options {
		if option.Letter == letter {
			return true
		}
	}
	return false
}

// Count reads a plain decimal number of moderate size, with no sign, blank or suffix.
func Count(text string) (int, error) {
	n, err := strconv.ParseUint(text, 10, 30)
	if err != nil {
		return 0, ErrOperands
	}
	return int(n), nil
}

// OrInput returns the operands or, if there are none, the one that means standard input.
func OrInput(operands []string) []string {
	if len(operands) == 0 {
		return []string{"-"}
	}
	return operands
}

// Spell returns the utility's name and the options as arguments again, for HandOver.
func (c *Call) Spell(options []Option) []string {
	spec, args := &c.utility.Options, []string{c.Args[0]}
	for _, option := range options {
		name := spec.nameOf(option.Letter)
		if _, takesArgument := find(spec.Short+spec.Hidden, option.Letter); takesArgument && !spec.isOptional(option.Letter) {
			args = append(args, name, option.Argument)
		} else {
			args = append(args, name+option.Argument)
		}
	}
	return args
}

func (o *Options) nameOf(letter byte) string {
	if isHidden, _ := find(o.Hidden, letter); isHidden {
		for entry := range strings.FieldsSeq(o.Long) {
			if long, short, _ := strings.Cut(entry, "="); short[0] == letter {
				return "--" + long
			}
		}
	}
	return "-" + string(rune(letter))
}
