//go:build linux

package filters

import (
	"os"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/sys/unix"

	"bysh/runtime/internal/utility"
)

// Wc is wc.
var Wc = utility.Utility{
	Name: "wc", Mark: "max-line-length", Limit: 64 << 10, Run: wc,
	Options:  utility.Options{Short: "lwmc", Long: "lines=l words=w chars=m bytes=c"},
	Forms:    "Any number of files. `-w` declines blanks beyond ASCII and words with no printable character, and `-m` invalid text.",
	Examples: []string{"wc -l <file", "wc -c <file", "wc file file"},
}

// wcColumns are the options in the order of their columns.
const wcColumns = "lwmc"

// counts has a number for each column that is printed.
type counts [len(wcColumns)]int

func wc(c *utility.Call) (int, error) {
	options, names, err := c.Parse(c.Args[1:])
	if err != nil {
		return 0, err
	}
	columns := chooseColumns(options)
	operands := utility.OrInput(names)
	if len(operands) > 1 && c.Locale.Messages {
		return 0, utility.ErrLocale
	}
	width, err := columnWidth(c, operands, len(columns))
	if err != nil {
		return 0, err
	}
	var total counts
	for _, operand := range operands {
		row, err := countOperand(c, operand, columns)
		if err != nil {
			return 0, err
		}
		for i := range row {
			total[i] += row[i]
		}
		printCounts(c, row[:len(columns)], width)
		if len(names) > 0 {
			c.Print(" ", operand)
		}
		c.Print("\n")
	}
	if len(operands) > 1 {
		printCounts(c, total[:len(columns)], width)
		c.Print(" total\n")
	}
	return 0, nil
}

func chooseColumns(options []utility.Option) (columns string) {
	if len(options) == 0 {
		return "lwc"
	}
	for i := range len(wcColumns) {
		if utility.Has(options, wcColumns[i]) {
			columns += wcColumns[i : i+1]
		}
	}
	return columns
}

// columnWidth leaves room for the size of all regular files together, and for seven digits if there is anything else.
func columnWidth(c *utility.Call, operands []string, columns int) (int, error) {
	if len(operands) == 1 && columns == 1 {
		return 1, nil
	}
	least, size := 1, int64(0)
	for _, operand := range operands {
		var st unix.Stat_t
		var err error
		if operand == "-" {
			err = c.Stdin.Stat(&st)
		} else {
			err = unix.Fstatat(c.Dir.Fd(), operand, &st, 0)
		}
		switch {
		case err != nil:
			return 0, utility.ErrFails
		case st.Mode&unix.S_IFMT == unix.S_IFREG:
			size += st.Size
		default:
			least = 7
		}
	}
	return max(least, len(strconv.FormatInt(size, 10))), nil
}

func printCounts(c *utility.Call, row []int, width int) {
	var digits [20]byte
	for i, count := range row {
		if i > 0 {
			c.Print(" ")
		}
		c.Out = appendPadded(c.Out, strconv.AppendInt(digits[:0], int64(count), 10), width, ' ')
	}
}

func countOperand(c *utility.Call, operand, columns string) (row counts, err error) {
	if strings.Contains(operand, "\n") { // it would be quoted
		return row, utility.ErrOperands
	}
	input, err := c.Read(operand)
	for i := 0; i < len(columns) && err == nil; i++ {
		switch columns[i] {
		case 'l':
			row[i] = strings.Count(input, "\n")
		case 'w':
			row[i], err = countWords(c.Locale, input)
		case 'm':
			row[i], err = countCharacters(c.Locale, input)
		case 'c':
			row[i] = len(input)
		}
	}
	if err != nil || operand != "-" || !c.InputIsSeekable() || strings.ContainsAny(columns, "lw") {
		return row, err
	}
	if columns == "c" || c.Locale.Charset == utility.Bytes {
		return row, leaveMeasuredInput(c, len(input))
	}
	if c.Locale.Charset == utility.Foreign { // whether characters must be read to be counted is not known
		return row, utility.ErrLocale
	}
	return row, nil
}

// leaveMeasuredInput sets the offset for a wc that asks for the size of standard input instead of reading it.
func leaveMeasuredInput(c *utility.Call, unread int) error {
	var st unix.Stat_t
	if c.Stdin.Stat(&st) != nil {
		return utility.ErrFails
	}
	if st.Size%int64(os.Getpagesize()) == 0 { // it distrusts such a size, and reads the end
		if st.Size != int64(unread) {
			return utility.ErrOperands
		}
		return nil
	}
	movesOffset, _ := utility.Compiled(c, c.Path, 0, func(path string) (*bool, error) {
		newer := utility.Utility{Name: "wc", Mark: "--total=WHEN"} // coreutils 9.2 brought both
		return new(newer.Is(path)), nil
	})
	if !*movesOffset {
		c.TakeOnly(0)
	}
	return nil
}

func countCharacters(locale utility.Locale, input string) (int, error) {
	if locale.Charset != utility.UTF8 {
		return len(input), locale.CheckText(input)
	}
	if !utf8.ValidString(input) {
		return 0, utility.ErrLocale
	}
	return utf8.RuneCountInString(input), nil
}

// countWords declines a word with no printable character, which only some versions count.
func countWords(locale utility.Locale, input string) (words int, err error) {
	var inWord, isCounted bool
	for i := 0; i <= len(input); i++ {
		if i == len(input) || isSpace(input[i]) {
			if inWord && !isCounted {
				return 0, utility.ErrLocale
			}
			inWord, isCounted = false, false
			continue
		}
		printable := isGraph(input[i])
		if input[i] >= utf8.RuneSelf {
			r, size := rune(input[i]), 1
			if locale.Charset == utility.UTF8 {
				r, size = utf8.DecodeRuneInString(input[i:])
				printable = isWellKnownLetter(r)
			}
			if locale.Charset == utility.Foreign || unicode.IsSpace(r) || r == '\u2060' || r == '\u180e' {
				return 0, utility.ErrLocale
			}
			i += size - 1
		}
		inWord = true
		if printable && !isCounted {
			words++
			isCounted = true
		}
	}
	return words, nil
}

// isWellKnownLetter reports whether a letter is so old that every C library can print it.
func isWellKnownLetter(r rune) bool {
	return (r < 0x500 || 0x3041 <= r && r <= 0x30ff || 0x4e00 <= r && r <= 0x9fa5) && unicode.IsLetter(r)
}
