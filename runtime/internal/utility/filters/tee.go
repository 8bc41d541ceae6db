//go:build linux

package filters

import "bysh/runtime/internal/utility"

// Tee is tee.
var Tee = utility.Utility{
	Name: "tee", Mark: "ignore-interrupts", Limit: 32 << 10, Run: tee,
	Options:  utility.Options{Short: "a", Long: "append=a"},
	Forms:    "Regular files and `/dev/null`. Without `-a`, what a file holds already counts as input.",
	Examples: []string{"tee dir/copy <file", "tee -a dir/log /dev/null <file"},
}

func tee(c *utility.Call) (int, error) {
	options, operands, err := c.Parse(c.Args[1:])
	if err != nil {
		return 0, err
	}
	input, err := c.Read("-")
	if err != nil {
		return 0, err
	}
	c.Print(input)
	return 0, writeFiles(c, operands, utility.Has(options, 'a'), c.Out)
}
