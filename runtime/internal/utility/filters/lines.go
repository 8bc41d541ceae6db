//go:build linux

package filters

import (
	"iter"
	"strings"

	"bysh/runtime/internal/utility"
	"bysh/runtime/text"
)

// errManyLines is for utilities whose time goes by lines more than by bytes.
const errManyLines utility.Declined = "the input has many lines"

// readLines is Read for an input of at most so many lines.
func readLines(c *utility.Call, operand string, most int) (string, error) {
	input, err := c.Read(operand)
	if err == nil && len(input) > most && strings.Count(input, "\n") > most {
		return "", errManyLines
	}
	return input, err
}

// linesOf yields each line without its terminator, which the last may lack.
func linesOf(input string, terminator byte) iter.Seq[string] {
	return func(yield func(string) bool) {
		for input != "" {
			var line string
			line, input = cutAt(input, terminator)
			if !yield(line) {
				return
			}
		}
	}
}

// cutAt returns what comes before and after the first separator. Without one, everything comes before.
func cutAt(s string, separator byte) (before, after string) {
	i := strings.IndexByte(s, separator)
	if i < 0 {
		return s, ""
	}
	return s[:i], s[i+1:]
}

// afterLines returns where the first lines end, and whether there are so many newlines.
func afterLines(input string, count int) (end int, found bool) {
	for range count {
		i := strings.IndexByte(input[end:], '\n')
		if i < 0 {
			return len(input), false
		}
		end += i + 1
	}
	return end, true
}

// beforeLastLines returns where the last lines start. An incomplete line counts as one.
func beforeLastLines(input string, count int) int {
	start := len(input)
	for ; count > 0 && start > 0; count-- {
		start = strings.LastIndexByte(input[:start-1], '\n') + 1
	}
	return start
}

// checkSingleBytes declines multibyte characters, which some builds of a program count as one and others as several.
func checkSingleBytes(c *utility.Call, s string) error {
	if c.Locale.Charset != utility.Bytes && !text.IsASCII(s) {
		return utility.ErrLocale
	}
	return nil
}

// compareFolded orders two strings as if their ASCII letters were in upper case.
func compareFolded(a, b string) int {
	for i := range min(len(a), len(b)) {
		if difference := int(toUpper(a[i])) - int(toUpper(b[i])); difference != 0 {
			return difference
		}
	}
	return len(a) - len(b)
}

func toUpper(b byte) byte {
	if isLower(b) {
		return b - 'a' + 'A'
	}
	return b
}

func isLower(b byte) bool  { return 'a' <= b && b <= 'z' }
func isUpper(b byte) bool  { return 'A' <= b && b <= 'Z' }
func isLetter(b byte) bool { return isLower(b) || isUpper(b) }
func isDigit(b byte) bool  { return '0' <= b && b <= '9' }
func isSpace(b byte) bool  { return b == ' ' || '\t' <= b && b <= '\r' }
func isGraph(b byte) bool  { return '!' <= b && b <= '~' }

// cutDigits splits s after the digits that it starts with.
func cutDigits(s string) (digits, rest string) {
	end := 0
	for end < len(s) && isDigit(s[end]) {
		end++
	}
	return s[:end], s[end:]
}

// separatesFields reports whether a byte is a blank to sort and uniq.
func separatesFields(b byte) bool { return b == ' ' || b == '\t' || b == '\n' }

func skipBlanks(line string, at int) int {
	for at < len(line) && separatesFields(line[at]) {
		at++
	}
	return at
}

// skipField passes over blanks and then over what is not blank.
func skipField(line string, at int) int {
	at = skipBlanks(line, at)
	for at < len(line) && !separatesFields(line[at]) {
		at++
	}
	return at
}

// appendPadded appends text at the right of a column.
func appendPadded(out, text []byte, width int, padding byte) []byte {
	for range width - len(text) {
		out = append(out, padding)
	}
	return append(out, text...)
}
