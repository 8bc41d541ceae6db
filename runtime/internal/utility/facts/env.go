//go:build linux

package facts

import (
	"slices"
	"strings"

	"bysh/runtime/internal/utility"
)

// Env is env.
var Env = utility.Utility{
	Name: "env", Mark: "ignore-environment", Run: env,
	Options:  utility.Options{Short: "i0u:", Long: "ignore-environment=i null=0 unset=u", InOrder: true},
	Forms:    "Printing the environment, after any assignments. With a command to run, it is left to the program.",
	Examples: []string{"env -i NAME=value"},
}

// Printenv is printenv.
var Printenv = utility.Utility{
	Name: "printenv", Mark: "environment VARIABLE(s)", Run: printenv,
	Options:  utility.Options{Short: "0", Long: "null=0", InOrder: true},
	Forms:    "The whole environment, or the variables that are named.",
	Examples: []string{"printenv PATH"},
}

func env(c *utility.Call) (int, error) {
	options, assignments, err := c.Parse(c.Args[1:])
	if err != nil {
		return 0, err
	}
	if slices.ContainsFunc(assignments, func(operand string) bool { return strings.IndexByte(operand, '=') < 1 }) {
		return 0, utility.Declined("it runs a command")
	}
	var entries []string
	if !utility.Has(options, 'i') {
		entries = slices.Clone(c.Env)
	}
	for _, option := range options {
		if option.Letter != 'u' {
			continue
		}
		if !isVariableName(option.Argument) {
			return 0, utility.ErrFails
		}
		entries = slices.DeleteFunc(entries, func(entry string) bool { return defines(entry, option.Argument) })
	}
	for _, assignment := range assignments {
		name, _, _ := strings.Cut(assignment, "=")
		if i := slices.IndexFunc(entries, func(entry string) bool { return defines(entry, name) }); i >= 0 {
			entries[i] = assignment
		} else {
			entries = append(entries, assignment)
		}
	}
	printEntries(c, entries, terminator(options, '0'))
	return 0, nil
}

func printenv(c *utility.Call) (status int, err error) {
	options, names, err := c.Parse(c.Args[1:])
	if err != nil {
		return 0, err
	}
	end := terminator(options, '0')
	if len(names) == 0 {
		printEntries(c, c.Env, end)
	}
	for _, name := range names {
		before := len(c.Out)
		for _, entry := range c.Env {
			if defines(entry, name) && isVariableName(name) {
				c.Print(entry[len(name)+1:], end)
			}
		}
		if len(c.Out) == before {
			status = 1
		}
		if len(c.Out) > utility.MaxOutput {
			return 0, utility.ErrLargeOutput
		}
	}
	return status, nil
}

func printEntries(c *utility.Call, entries []string, end string) {
	for _, entry := range entries {
		c.Print(entry, end)
	}
}

func isVariableName(name string) bool { return name != "" && !strings.Contains(name, "=") }

func defines(entry, name string) bool {
	return len(entry) > len(name) && entry[len(name)] == '=' && strings.HasPrefix(entry, name)
}
