//go:build linux

package facts

import (
	"strings"

	"bysh/runtime/internal/utility"
)

// Echo is echo, when it is called by its path.
var Echo = utility.Utility{
	Name: "echo", Mark: "Echo the STRING", Options: utility.Options{Short: "neE"}, Run: echo,
	Forms:    "Any arguments but a lone --help or --version.",
	Examples: []string{`/bin/echo -e 'a\tb'`},
}

func echo(c *utility.Call) (int, error) {
	if asksForHelp(c.Args) {
		return 0, utility.ErrOption
	}
	words, end, hasEscapes := c.Args[1:], "\n", false
	for ; len(words) > 0 && isEchoOption(words[0]); words = words[1:] {
		for _, letter := range words[0][1:] {
			if letter == 'n' {
				end = ""
			} else {
				hasEscapes = letter == 'e'
			}
		}
	}
	for i, word := range words {
		if i > 0 {
			c.Print(" ")
		}
		if !hasEscapes {
			c.Print(word)
		} else if err := printUnescaped(c, word, echoEscapes); err != nil {
			return 0, unlessStopped(err)
		}
	}
	c.Print(end)
	return 0, nil
}

func isEchoOption(word string) bool {
	return len(word) > 1 && word[0] == '-' && strings.Trim(word[1:], "neE") == ""
}
