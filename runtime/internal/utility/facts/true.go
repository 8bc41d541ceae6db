//go:build linux

package facts

import "bysh/runtime/internal/utility"

// True is true, when it is called by its path.
var True = utility.Utility{
	Name: "true", Mark: "indicating success", Run: succeed,
	Forms:    "Any arguments but a lone --help or --version.",
	Examples: []string{"/bin/true"},
}

// False is false, when it is called by its path.
var False = utility.Utility{
	Name: "false", Mark: "indicating failure", Run: fail,
	Forms:    "Any arguments but a lone --help or --version.",
	Examples: []string{"! /bin/false"},
}

func succeed(c *utility.Call) (int, error) { return exitWith(c, 0) }
func fail(c *utility.Call) (int, error)    { return exitWith(c, 1) }

func exitWith(c *utility.Call, status int) (int, error) {
	if asksForHelp(c.Args) {
		return 0, utility.ErrOption
	}
	return status, nil
}
