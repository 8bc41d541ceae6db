//go:build linux

package filters

import (
	"strings"

	"bysh/runtime/internal/utility"
	"bysh/runtime/text"
)

// Paste is paste.
var Paste = utility.Utility{
	Name: "paste", Mark: "paste one file at a time", Limit: 32 << 10, Run: paste,
	Options:  utility.Options{Short: "sd:", Long: "serial=s delimiters=d"},
	Forms:    "Delimiters in ASCII, with escapes. `-` may be given several times.",
	Examples: []string{"paste -sd, file", "paste - - <file"},
}

// delimiters are used in turn. NUL stands for the empty one.
type delimiters string

func paste(c *utility.Call) (int, error) {
	options, operands, err := c.Parse(c.Args[1:])
	if err != nil {
		return 0, err
	}
	list := `\t`
	for _, option := range options {
		if option.Letter == 'd' {
			list = option.Argument
		}
	}
	between, err := parseDelimiters(list)
	if err != nil {
		return 0, err
	}
	columns, err := readColumns(c, utility.OrInput(operands))
	if err != nil {
		return 0, err
	}
	if utility.Has(options, 's') {
		pasteSerially(c, columns, between)
		return 0, nil
	}
	return 0, pasteInParallel(c, columns, between)
}

func parseDelimiters(list string) (delimiters, error) {
	switch {
	case list == "":
		return "\x00", nil
	case !text.IsASCII(list):
		return "", utility.ErrLocale
	}
	var parsed []byte
	for i := 0; i < len(list); i++ {
		b := list[i]
		if b == '\\' {
			if i++; i == len(list) {
				return "", utility.ErrFails
			}
			b = list[i]
			if escape := strings.IndexByte("0bfnrtv", b); escape >= 0 {
				b = "\x00\b\f\n\r\t\v"[escape]
			}
		}
		parsed = append(parsed, b)
	}
	return delimiters(parsed), nil
}

// printBefore prints the delimiter that comes before a column.
func (d delimiters) printBefore(c *utility.Call, column int) {
	if column == 0 {
		return
	}
	if b := d[(column-1)%len(d)]; b != 0 {
		c.Out = append(c.Out, b)
	}
}

// readColumns returns the unread text of each operand. All that name standard input share theirs.
func readColumns(c *utility.Call, operands []string) ([]*string, error) {
	columns := make([]*string, len(operands))
	var shared *string
	for i, operand := range operands {
		if operand == "-" && shared != nil {
			columns[i] = shared
			continue
		}
		input, err := c.Read(operand)
		if err != nil {
			return nil, err
		}
		columns[i] = &input
		if operand == "-" {
			shared = &input
		}
	}
	return columns, nil
}

func pasteSerially(c *utility.Call, inputs []*string, between delimiters) {
	for _, unread := range inputs {
		for column := 0; *unread != ""; column++ {
			between.printBefore(c, column)
			printNextLine(c, unread)
		}
		c.Print("\n")
	}
}

func pasteInParallel(c *utility.Call, columns []*string, between delimiters) error {
	const mostCells = 32 << 10
	for cells := 0; cells < mostCells; cells += len(columns) {
		start, isEmpty := len(c.Out), true
		for column, unread := range columns {
			isEmpty = isEmpty && *unread == ""
			between.printBefore(c, column)
			printNextLine(c, unread)
		}
		if isEmpty {
			c.Out = c.Out[:start]
			return nil
		}
		c.Print("\n")
	}
	return utility.ErrLargeOutput
}

func printNextLine(c *utility.Call, unread *string) {
	line, rest := cutAt(*unread, '\n')
	c.Print(line)
	*unread = rest
}
