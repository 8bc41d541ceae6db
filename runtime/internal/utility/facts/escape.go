//go:build linux

package facts

// The backslash escapes of the programs echo and printf, which are not quite those of the builtins.

import (
	"strconv"
	"strings"

	"bysh/runtime/internal/utility"
)

// escapes is one of the sets of backslash escapes.
type escapes uint8

const (
	echoEscapes     escapes = iota // octal is \nnn or \0nnn
	argumentEscapes                // of %b: as echo's, with \" too, and a \x without digits is an error
	formatEscapes                  // as those of %b, but octal is only \nnn
)

// errStopped says that \c has ended the output, which is a success.
const errStopped utility.Declined = `\c ends the output`

func unlessStopped(err error) error {
	if err == errStopped {
		return nil
	}
	return err
}

func printUnescaped(c *utility.Call, text string, set escapes) (err error) {
	for err == nil {
		plain, rest, found := strings.Cut(text, `\`)
		c.Print(plain)
		if !found {
			break
		}
		text, err = printEscape(c, rest, set)
	}
	return err
}

// printEscape prints the escape whose backslash came just before the text, and returns what follows it.
func printEscape(c *utility.Call, text string, set escapes) (rest string, err error) {
	const letters, meanings = `abefnrtv\`, "\a\b\x1b\f\n\r\t\v\\"
	if text == "" {
		c.Print(`\`)
		return "", nil
	}
	letter, rest := text[0], text[1:]
	switch i := strings.IndexByte(letters, letter); {
	case i >= 0:
		c.Print(meanings[i : i+1])
	case letter == 'c':
		return "", errStopped
	case letter == '0' && set != formatEscapes:
		return printByte(c, rest, 8, 3), nil
	case leadingDigits(text, 8, 1) > 0:
		return printByte(c, text, 8, 3), nil
	case letter == 'x' && leadingDigits(rest, 16, 1) > 0:
		return printByte(c, rest, 16, 2), nil
	case set != echoEscapes && (letter == 'x' || letter == 'u' || letter == 'U'):
		return "", utility.ErrOperands
	case set != echoEscapes && letter == '"':
		c.Print(`"`)
	default:
		c.Print(`\`, text[:1])
	}
	return rest, nil
}

// printByte prints the byte whose number starts the text, and returns what follows it. No digits mean 0.
func printByte(c *utility.Call, text string, base, mostDigits int) (rest string) {
	count := leadingDigits(text, base, mostDigits)
	number, _ := strconv.ParseUint(text[:count], base, 16)
	c.Out = append(c.Out, byte(number))
	return text[count:]
}

// leadingDigits counts the digits that start a text, in base 8, 10 or 16.
func leadingDigits(text string, base, most int) int {
	digits := "0123456789abcdefABCDEF"
	if base < 16 {
		digits = digits[:base]
	}
	text = text[:min(most, len(text))]
	return len(text) - len(strings.TrimLeft(text, digits))
}
