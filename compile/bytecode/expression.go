package bytecode

import (
	"bysh/runtime/expand"
	"bysh/runtime/vars"
)

// Expression is compiled arithmetic.
//
// The shell substitutes into an expression before it parses it, so $x could hold anything, even an operator.
// Nearly always it holds a number, and the instructions are compiled for that: each substitution is a hole.
// If a hole is filled with something else, the VM builds the text and compiles that instead.
type Expression struct {
	Source    string
	Text      string // with HoleMark for each hole
	Holes     []Hole
	Instrs    []Instr // nil if the text must always be built first, or is not valid
	Constants []int64
	Templates []Template
	Depth     int   // of the stack
	Err       error // why text without holes is not valid

	// What an error in it does depends on where it stands.
	Slices      string // the parameter whose offset or length it is
	IsSubscript bool
}

// Title names the expression in a listing.
func (x *Expression) Title() string { return "arithmetic" }

// HoleMark stands for a hole in an Expression's Text.
const HoleMark = '\x01'

// Hole is a substitution inside an expression.
type Hole struct {
	Word *expand.Word
	Role Role
}

// Role says what a hole must be filled with for the instructions to hold.
type Role uint8

const (
	WholeNumber Role = iota // $x
	TokenPart               // letters and digits: 10#$x or cell_$i
	InSubscript             // anything: a[$x]
)

// Template is a stretch of an Expression's Text: a name or a number that has holes, or a subscript.
type Template struct {
	Text      string
	FirstHole int
	Holes     int
	Array     string    // of a subscript: the array's name…
	Slot      vars.Slot // …and slot
	Late      bool      // the subscript is not valid arithmetic as it stands
	Expands   bool      // the subscript came from a value, and has quotes or substitutions of its own
}

// ArithError is an error in arithmetic.
type ArithError struct {
	Expression, Problem, Token string
}

// Error words the error as bash does.
func (e *ArithError) Error() string {
	return e.Expression + ": " + e.Problem + ` (error token is "` + e.Token + `")`
}

// ParseNumber reads a constant: decimal, octal after 0, hexadecimal after 0x, or base#digits.
func ParseNumber(s string) (n int64, problem string) {
	base, hasBase := int64(10), false
	if len(s) > 1 && s[0] == '0' {
		if base, hasBase, s = 8, true, s[1:]; s[0] == 'x' || s[0] == 'X' {
			base, s = 16, s[1:]
		}
	}
	for i := range len(s) {
		if s[i] != '#' {
			digit := digitValue(s[i], base)
			if digit >= base {
				return 0, "value too great for base"
			}
			n = n*base + digit
			continue
		}
		switch {
		case hasBase:
			return 0, "invalid number"
		case n < 2 || n > 64:
			return 0, "invalid arithmetic base"
		case i+1 == len(s) || s[i+1] == '#':
			return 0, "invalid integer constant"
		}
		base, hasBase, n = n, true, 0
	}
	return n, ""
}

func digitValue(c byte, base int64) int64 {
	switch {
	case c <= '9':
		return int64(c - '0')
	case c == '@':
		return 62
	case c == '_':
		return 63
	case c >= 'a':
		return int64(c-'a') + 10
	case base <= 36:
		return int64(c-'A') + 10
	}
	return int64(c-'A') + 36
}
