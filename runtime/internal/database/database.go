// Package database reads the text of /etc/passwd, /etc/group, /etc/hosts and /etc/services as the GNU C library does.
// A line that the library would pass over is passed over here.
package database

import (
	"iter"
	"strconv"
	"strings"
)

// blanks are those of isspace in the C locale.
const blanks = " \t\n\v\f\r"

// entries yields the lines that are neither empty nor comments, without their leading blanks.
func entries(text string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for line := range strings.SplitSeq(text, "\n") {
			line, _, _ = strings.Cut(line, "\x00")
			line = strings.TrimLeft(line, blanks)
			if line != "" && line[0] != '#' && !yield(line) {
				return
			}
		}
	}
}

// parseNumber reads a whole field as strtoul does. With base 0, a prefix chooses the base.
func parseNumber(field string, base int) (n uint32, ok bool) {
	digits, negative := strings.CutPrefix(strings.TrimLeft(field, blanks), "-")
	if !negative {
		digits = strings.TrimPrefix(digits, "+")
	}
	switch {
	case base != 0:
	case strings.HasPrefix(digits, "0x") || strings.HasPrefix(digits, "0X"):
		base, digits = 16, digits[len("0x"):]
	case strings.HasPrefix(digits, "0"):
		base = 8
	default:
		base = 10
	}
	wide, err := strconv.ParseUint(digits, base, 32)
	return uint32(wide), err == nil && (!negative || wide == 0)
}

// Names returns the name of each entry in the text of "passwd", "group" or "services".
func Names(database, text string) (names []string) {
	for line := range entries(text) {
		if name, ok := nameIn(database, line); ok {
			names = append(names, name)
		}
	}
	return names
}

func nameIn(database, line string) (name string, ok bool) {
	switch database {
	case "passwd":
		user, ok := parseUser(line)
		return user.Name, ok
	case "group":
		name, _, ok := parseGroup(line)
		return name, ok
	}
	service, ok := parseService(line)
	return service.name, ok
}
