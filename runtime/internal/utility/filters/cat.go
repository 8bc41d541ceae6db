//go:build linux

// Package filters is the small utilities that read text and write text. Each has a file of its own.
package filters

import "bysh/runtime/internal/utility"

// Cat is cat.
var Cat = utility.Utility{
	Name: "cat", Mark: "show-nonprinting", Options: utility.Options{Short: "u"}, Limit: 64 << 10, Run: cat,
	Examples: []string{"cat file - <file"},
}

func cat(c *utility.Call) (int, error) {
	_, operands, err := c.Parse(c.Args[1:]) // -u means nothing
	if err != nil {
		return 0, err
	}
	for _, operand := range utility.OrInput(operands) {
		text, err := c.Read(operand)
		if err != nil {
			return 0, err
		}
		c.Print(text)
	}
	return 0, nil
}
