package token

// Class is a set of characters at which a run of ordinary text can stop.
type Class uint8

const (
	Metacharacters Class = 1 << iota // what ends an unquoted word
	Expanders                        // what stays special inside double quotes: $ ` \ "
	Apostrophes
	Hashes
	Brackets
	Newlines
	OperandEnds // what ends or divides the operand in ${…}, and parentheses
)

var classes = [256]Class{
	' ': Metacharacters, '\t': Metacharacters, '\n': Metacharacters | Newlines,
	';': Metacharacters | OperandEnds, '&': Metacharacters, '|': Metacharacters,
	'<': Metacharacters | OperandEnds, '>': Metacharacters | OperandEnds,
	'(': Metacharacters | OperandEnds, ')': Metacharacters | OperandEnds,
	'$': Expanders, '`': Expanders, '\\': Expanders, '"': Expanders,
	'\'': Apostrophes, '#': Hashes, '[': Brackets, ']': Brackets,
	'}': OperandEnds, '/': OperandEnds, ':': OperandEnds,
}

// Has reports whether c belongs to the class.
func (class Class) Has(c byte) bool { return classes[c]&class != 0 }

// IsDigit reports whether c is a decimal digit.
func IsDigit(c byte) bool { return c-'0' < 10 }

// IsNameStart reports whether a variable's name can begin with c.
func IsNameStart(c byte) bool { return (c|0x20)-'a' < 26 || c == '_' }

// IsNamePart reports whether a variable's name can hold c.
func IsNamePart(c byte) bool { return nameParts[c] == 'y' }

// nameParts has a row of sixteen for each high nibble. One load costs less than three unpredictable comparisons.
const nameParts = noRow + noRow + noRow +
	"yyyyyyyyyy......" + // digits
	".yyyyyyyyyyyyyyy" + "yyyyyyyyyyy....y" + // capitals and the underscore
	".yyyyyyyyyyyyyyy" + "yyyyyyyyyyy....." + // small letters
	noRow + noRow + noRow + noRow + noRow + noRow + noRow + noRow

const noRow = "................"

// NameLength returns the length of the variable name that text starts with, which may be 0.
func NameLength(text string) int {
	if text == "" || !IsNameStart(text[0]) {
		return 0
	}
	n := 1
	for n < len(text) && IsNamePart(text[n]) {
		n++
	}
	return n
}
