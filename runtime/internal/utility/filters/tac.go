//go:build linux

package filters

import (
	"cmp"
	"slices"

	"golang.org/x/sys/unix"

	"bysh/runtime/internal/utility"
)

// Tac is tac.
var Tac = utility.Utility{
	Name: "tac", Mark: "attach the separator before", Limit: 32 << 10, Run: tac,
	Forms:    "Lines that end in newlines.",
	Examples: []string{"tac file", "tac <file"},
}

func tac(c *utility.Call) (int, error) {
	_, operands, err := c.Parse(c.Args[1:])
	if err != nil {
		return 0, err
	}
	for _, operand := range utility.OrInput(operands) {
		input, err := c.Read(operand)
		if err == nil && operand == "-" {
			err = checkTacInput(c, len(input))
		}
		if err != nil {
			return 0, err
		}
		c.Out = slices.Grow(c.Out, len(input))
		for input != "" {
			start := beforeLastLines(input, 1)
			c.Print(input[start:])
			input = input[:start]
		}
	}
	return 0, nil
}

// checkTacInput declines unless tac would simply take all of standard input.
func checkTacInput(c *utility.Call, size int) error {
	if c.InputIsSeekable() { // it ignores the offset, and reads the first block last
		var st unix.Stat_t
		if c.Stdin.Stat(&st) != nil || st.Size != int64(size) || size >= readBlock {
			return utility.ErrOperands
		}
		return nil
	}
	folder, _ := c.Getenv("TMPDIR") // it copies a pipe to a file there
	if unix.Faccessat2(c.Dir.Fd(), cmp.Or(folder, "/tmp")+"/", unix.W_OK|unix.X_OK, unix.AT_EACCESS) != nil {
		return utility.ErrFails
	}
	return nil
}
