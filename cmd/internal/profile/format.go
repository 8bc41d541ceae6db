package profile

import (
	"bufio"
	"errors"
	"io"
	"strings"
)

// format is a kind of report, and how to recognise one.
type format struct {
	description string
	example     string // of the flag that asks for it
	isLine      func(line string) bool
}

var (
	lcovFormat   = format{"an LCOV report", "--coverage=out.info", isLCOVLine}
	foldedFormat = format{"a profile's folded stacks", "--profile=stacks.txt", isFoldedLine}
)

func (f *format) refusal(cause error) error {
	return errors.New(cause.Error() + "; name the output first, as in " + f.example + " script.sh")
}

// matches reports whether every line of the content could be in a report.
func (f *format) matches(content io.Reader) bool {
	const longestLine = 1 << 20
	lines := bufio.NewScanner(content)
	lines.Buffer(nil, longestLine)
	for lines.Scan() {
		if !f.isLine(lines.Text()) {
			return false
		}
	}
	return lines.Err() == nil
}

func isLCOVLine(line string) bool {
	field, value, hasValue := strings.Cut(line, ":")
	switch field {
	case "TN", "SF", "VER":
		return hasValue
	case "FN", "FNDA", "FNF", "FNH", "FNL", "FNA", "DA", "LF", "LH", "BRDA", "BRF", "BRH":
		number, _, _ := strings.Cut(value, ",")
		return isCount(number)
	}
	return line == "end_of_record"
}

// isFoldedLine asks for main at the root, because a line of a script such as "sleep 5" is otherwise a stack and a count.
func isFoldedLine(line string) bool {
	space := strings.LastIndexByte(line, ' ')
	if space < 0 {
		return false
	}
	root, _, _ := strings.Cut(line[:space], ";")
	return root == "main" && isCount(line[space+1:])
}

func isCount(s string) bool { return s != "" && strings.Trim(s, "0123456789") == "" }
