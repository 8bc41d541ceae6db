package parser

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// lookalikeIn names the first character of a faulty command that a word processor or a web page has put in place of
// a plain one. Inside plain quotes or a comment it does no harm.
func lookalikeIn(command string, firstLine int32) string {
	var closer rune // of the quotes or the comment that the text is in
	previous := '\n'
	for at, c := range command {
		switch {
		case previous == '\\' && closer != '\'' && closer != '\n':
			c = 0
		case closer != 0:
			if c == closer {
				closer = 0
			}
		case c == '\'' || c == '"':
			closer = c
		case c == '#' && strings.ContainsRune(" \t\n", previous):
			closer = '\n'
		case c >= utf8.RuneSelf && adviceOn(c) != "":
			line := int(firstLine) + strings.Count(command[:at], "\n")
			return " (line " + strconv.Itoa(line) + " has " + adviceOn(c) + ")"
		}
		previous = c
	}
	return ""
}

func adviceOn(c rune) string {
	switch c {
	case '\u00a0', '\u2007', '\u202f':
		return "a no-break space; retype it as a plain space"
	case '‘', '’', '“', '”':
		return "curly quotes; retype them as plain quotes"
	}
	return ""
}
