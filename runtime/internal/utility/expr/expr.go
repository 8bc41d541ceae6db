//go:build linux

// Package expr is expr. Every value is a string here: a number is one that looks like an integer.
package expr

import (
	"slices"
	"strings"

	"bysh/runtime/internal/utility"
)

// Expr is expr.
var Expr = utility.Utility{
	Name: "expr", Origin: utility.Coreutils, Mark: "non-integer argument", Run: run,
	Forms: "Every operator, and `match`, `substr`, `index` and `length`. Numbers must fit in 64 bits.",
	Examples: []string{
		`expr 6 \* 7 + 1`, `expr X--prefix=/usr : 'X[^=]*=\(.*\)'`, "expr substr abcdef 2 3",
	},
}

const maxDepth = 64

func run(c *utility.Call) (int, error) {
	args := c.Args[1:]
	if len(args) == 1 && strings.HasPrefix(args[0], "--") { // --help and --version, however short
		return 0, utility.ErrOption
	}
	e := evaluator{call: c, rest: args}
	e.take("--")
	value := e.binary(0)
	if len(e.rest) > 0 {
		e.fail(utility.ErrFails)
	}
	if e.err != nil {
		return 0, e.err
	}
	c.Print(value, "\n")
	if isNull(value) {
		return 1, nil
	}
	return 0, nil
}

// An evaluator works out both sides of | and &. If the side that is not needed fails, the call only declines.
type evaluator struct {
	call  *utility.Call
	rest  []string
	depth int
	err   error
}

// fail records the first error and drops the other arguments, which ends every loop.
func (e *evaluator) fail(err error) string {
	if e.err == nil {
		e.err = err
	}
	e.rest = nil
	return ""
}

func (e *evaluator) take(word string) bool {
	if len(e.rest) == 0 || e.rest[0] != word {
		return false
	}
	e.rest = e.rest[1:]
	return true
}

func (e *evaluator) next() string {
	if len(e.rest) == 0 {
		return e.fail(utility.ErrFails)
	}
	word := e.rest[0]
	e.rest = e.rest[1:]
	return word
}

// operators lists the binary operators, from those that bind least. All group from the left.
var operators = [...][]string{{"|"}, {"&"}, {"<", "<=", "=", "==", "!=", ">=", ">"}, {"+", "-"}, {"*", "/", "%"}, {":"}}

func (e *evaluator) binary(level int) string {
	if level == len(operators) {
		return e.operand()
	}
	left := e.binary(level + 1)
	for len(e.rest) > 0 && slices.Contains(operators[level], e.rest[0]) {
		operator := e.next()
		right := e.binary(level + 1)
		left = e.apply(operator, left, right)
	}
	return left
}

func (e *evaluator) operand() string {
	e.depth++
	defer func() { e.depth-- }()
	if e.depth > maxDepth {
		return e.fail(utility.ErrOperands)
	}
	switch word := e.next(); word {
	case "+":
		return e.next()
	case "length":
		return e.length(e.operand())
	case "match":
		return e.match(e.operand(), e.operand())
	case "index":
		return e.index(e.operand(), e.operand())
	case "substr":
		return e.substring(e.operand(), e.operand(), e.operand())
	case "(":
		value := e.binary(0)
		if !e.take(")") {
			return e.fail(utility.ErrFails)
		}
		return value
	case ")":
		return e.fail(utility.ErrFails)
	default:
		return word
	}
}

func (e *evaluator) apply(operator, left, right string) string {
	switch operator {
	case "|":
		if !isNull(left) {
			return left
		}
		if !isNull(right) {
			return right
		}
		return "0"
	case "&":
		if isNull(left) || isNull(right) {
			return "0"
		}
		return left
	case ":":
		return e.match(left, right)
	case "+", "-", "*", "/", "%":
		return e.calculate(operator[0], left, right)
	}
	if e.holds(operator, left, right) {
		return "1"
	}
	return "0"
}

// isNull reports whether a value is empty or zero.
func isNull(value string) bool {
	return value != "-" && strings.TrimLeft(strings.TrimPrefix(value, "-"), "0") == ""
}
