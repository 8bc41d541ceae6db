//go:build linux

package facts

import (
	"strings"

	"bysh/runtime/internal/utility"
)

// Basename is basename.
var Basename = utility.Utility{
	Name: "basename", Mark: "remove a trailing SUFFIX", Run: basename,
	Options:  utility.Options{Short: "as:z", Long: "multiple=a suffix=s zero=z", InOrder: true},
	Forms:    "Any names.",
	Examples: []string{"basename dir/main.c .c", "basename -a -- one/a two/b"},
}

// Dirname is dirname.
var Dirname = utility.Utility{
	Name: "dirname", Mark: "last non-slash component", Run: dirname,
	Options:  utility.Options{Short: "z", Long: "zero=z"},
	Forms:    "Any names.",
	Examples: []string{"dirname -- dir/main.c"},
}

func basename(c *utility.Call) (int, error) {
	options, names, err := c.Parse(c.Args[1:])
	if err != nil {
		return 0, err
	}
	suffix := ""
	for _, option := range options {
		if option.Letter == 's' {
			suffix = option.Argument
		}
	}
	switch isMultiple := utility.Has(options, 'a') || utility.Has(options, 's'); {
	case len(names) == 0 || len(names) > 2 && !isMultiple:
		return 0, utility.ErrFails
	case len(names) == 2 && !isMultiple:
		names, suffix = names[:1], names[1]
	}
	for _, name := range names {
		last := lastComponent(name)
		if last != suffix {
			last = strings.TrimSuffix(last, suffix)
		}
		c.Print(last, terminator(options, 'z'))
	}
	return 0, nil
}

func lastComponent(name string) string {
	trimmed := strings.TrimRight(name, "/")
	if trimmed == "" && name != "" {
		return "/"
	}
	return trimmed[strings.LastIndexByte(trimmed, '/')+1:]
}

func dirname(c *utility.Call) (int, error) {
	options, names, err := c.Parse(c.Args[1:])
	if err != nil {
		return 0, err
	}
	if len(names) == 0 {
		return 0, utility.ErrFails
	}
	for _, name := range names {
		c.Print(folderOf(name), terminator(options, 'z'))
	}
	return 0, nil
}

func folderOf(name string) string {
	trimmed := strings.TrimRight(name, "/")
	folder := strings.TrimRight(trimmed[:strings.LastIndexByte(trimmed, '/')+1], "/")
	switch {
	case folder != "":
		return folder
	case strings.HasPrefix(name, "/"):
		return "/"
	}
	return "."
}
