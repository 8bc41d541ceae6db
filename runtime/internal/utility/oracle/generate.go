//go:build linux

package oracle

import (
	"io/fs"
	"math/rand/v2"
	"strings"
)

// OneOf returns one of the choices.
func OneOf[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

// Some returns each of the choices with the given chance in a hundred. A choice with spaces is several arguments.
func Some(r *rand.Rand, percent int, choices ...string) (args []string) {
	for _, i := range r.Perm(len(choices)) {
		if r.IntN(100) < percent {
			args = append(args, strings.Split(choices[i], " ")...)
		}
	}
	return args
}

// Text returns a few lines. Now and then they are empty or many, lack the last newline, or hold NUL or invalid UTF-8.
func Text(r *rand.Rand) string {
	pieces := []string{"a", "b", "ab", "abc", "foo", "Bar", "x_y", "1", "2", "10", "-3", "0.5", " ", " ", "  ", "\t", ":", ",", "/", ".", "=", "#"}
	switch r.IntN(12) {
	case 0:
		return ""
	case 1, 2:
		pieces = append(pieces, "é", "É", "日本", "ß", "\u00a0", "\u2003")
	case 3:
		pieces = append(pieces, OneOf(r, "\x00", "\xff", "\xc3", "\r", "\\", "\f", "\x01"))
	}
	lines := 1 + r.IntN(8)
	if r.IntN(25) == 0 {
		lines = 1500 // more than the blocks in which programs read
	}
	var text strings.Builder
	line := ""
	for range lines {
		if r.IntN(5) > 0 { // the rest repeat the line before
			line = ""
			for range r.IntN(7) {
				line += OneOf(r, pieces...)
			}
		}
		text.WriteString(line + "\n")
	}
	if r.IntN(5) == 0 {
		return strings.TrimSuffix(text.String(), "\n")
	}
	return text.String()
}

// Filter returns a case for a utility that reads text: the arguments, and then up to so many operands.
// Those are mostly files, but also standard input, a link, a folder and a file that is missing.
func Filter(r *rand.Rand, mostOperands int, args ...string) Case {
	c := Case{Args: args, Input: Text(r), Files: []File{
		{Name: "one", Content: Text(r)}, {Name: "two words", Content: Text(r)},
		{Name: "link", Content: "one", Mode: fs.ModeSymlink}, {Name: "dir", Mode: fs.ModeDir},
	}}
	for range r.IntN(mostOperands + 1) {
		operand := OneOf(r, "one", "one", "two words", "link", "-")
		if r.IntN(15) == 0 {
			operand = OneOf(r, "missing", "dir", "/dev/null", "")
		}
		c.Args = append(c.Args, operand)
	}
	return c
}
