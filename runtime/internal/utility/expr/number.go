//go:build linux

package expr

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"bysh/runtime/internal/utility"
)

const errOverflow utility.Declined = "a number does not fit in 64 bits"

func isInteger(value string) bool {
	digits := strings.TrimPrefix(value, "-")
	return digits != "" && strings.TrimLeft(digits, "0123456789") == ""
}

// integer leaves out the least number, so that every other one can be negated and divided.
func (e *evaluator) integer(value string) int64 {
	if !isInteger(value) {
		e.fail(utility.ErrFails)
		return 0
	}
	n, err := strconv.ParseInt(value, 10, 64)
	if err != nil || n == math.MinInt64 {
		e.fail(errOverflow)
		return 0
	}
	return n
}

func (e *evaluator) calculate(operator byte, left, right string) string {
	a, b := e.integer(left), e.integer(right)
	var result int64
	var overflows bool
	switch {
	case operator == '+':
		result = a + b
		overflows = (result > a) != (b > 0)
	case operator == '-':
		result = a - b
		overflows = (result < a) != (b > 0)
	case operator == '*':
		result = a * b
		overflows = a != 0 && result/a != b
	case b == 0:
		return e.fail(utility.ErrFails)
	case operator == '/':
		result = a / b
	default:
		result = a % b
	}
	if overflows {
		return e.fail(errOverflow)
	}
	return strconv.FormatInt(result, 10)
}

// holds works out a comparison: of numbers if both sides are such, and otherwise of strings.
func (e *evaluator) holds(operator, left, right string) bool {
	var order int
	if isInteger(left) && isInteger(right) {
		order = cmp.Compare(e.integer(left), e.integer(right))
	} else {
		order = e.collate(left, right, strings.ContainsAny(operator, "<>"))
	}
	switch {
	case operator == "!=":
		return order != 0
	case order < 0:
		return operator[0] == '<'
	case order > 0:
		return operator[0] == '>'
	}
	return strings.HasSuffix(operator, "=")
}
