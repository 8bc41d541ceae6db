//go:build linux

package facts

import (
	"cmp"
	"strconv"

	"golang.org/x/sys/unix"

	"bysh/runtime/internal/utility"
)

// The two programs are built from one source, so only their names tell them apart.
const (
	conditionMark  = "unary operator expected"
	conditionForms = "Expressions of up to four arguments, without -a, -o, -t and -N."
)

// Test is test, when it is called by its path.
var Test = utility.Utility{
	Name: "test", Mark: conditionMark, Run: test, Forms: conditionForms, Examples: []string{"/usr/bin/test -f file"},
}

// Bracket is [, when it is called by its path.
var Bracket = utility.Utility{
	Name: "[", Mark: conditionMark, Run: bracket, Forms: conditionForms, Examples: []string{"/usr/bin/[ 1 -lt 2 ]"},
}

func test(c *utility.Call) (int, error) { return statusOf(evaluate(c, c.Args[1:])) }

func bracket(c *utility.Call) (int, error) {
	last := len(c.Args) - 1
	if last == 0 || c.Args[last] != "]" {
		return 0, utility.ErrFails
	}
	return statusOf(evaluate(c, c.Args[1:last]))
}

func statusOf(holds bool, err error) (int, error) {
	if holds {
		return 0, err
	}
	return 1, err
}

// evaluate follows the rules of POSIX, which go by the number of arguments.
func evaluate(c *utility.Call, args []string) (bool, error) {
	switch count := len(args); {
	case count <= 1:
		return count == 1 && args[0] != "", nil
	case count > 4:
	case count == 3 && mayBeBinary(args[1]):
		return binary(c, args[0], args[1], args[2])
	case args[0] == "!":
		holds, err := evaluate(c, args[1:])
		return !holds, err
	case count == 2:
		return unary(c, args[0], args[1])
	case args[0] == "(" && args[count-1] == ")":
		return evaluate(c, args[1:count-1])
	}
	return false, utility.ErrOperands
}

// mayBeBinary reports whether any version of the program takes a word for an operator between two operands.
func mayBeBinary(word string) bool {
	switch word {
	case "=", "==", "!=", "<", ">", "-a", "-o", "-eq", "-ne", "-lt", "-le", "-gt", "-ge", "-nt", "-ot", "-ef":
		return true
	}
	return false
}

func binary(c *utility.Call, left, operator, right string) (bool, error) {
	switch operator {
	case "=", "==":
		return left == right, nil
	case "!=":
		return left != right, nil
	case "-nt", "-ot", "-ef":
		return compareFiles(c, left, operator, right)
	}
	a, leftErr := strconv.ParseInt(left, 10, 64)
	b, rightErr := strconv.ParseInt(right, 10, 64)
	if leftErr != nil || rightErr != nil {
		return false, utility.ErrOperands
	}
	switch operator {
	case "-eq":
		return a == b, nil
	case "-ne":
		return a != b, nil
	case "-lt":
		return a < b, nil
	case "-le":
		return a <= b, nil
	case "-gt":
		return a > b, nil
	case "-ge":
		return a >= b, nil
	}
	return false, utility.ErrOperands
}

func compareFiles(c *utility.Call, left, operator, right string) (bool, error) {
	if operator == "-ot" {
		left, right = right, left
	}
	a, leftErr := examine(c, left, follow)
	b, rightErr := examine(c, right, follow)
	if operator == "-ef" {
		return isSameFile(&a, &b), cmp.Or(leftErr, rightErr)
	}
	return a.Mode != 0 && (b.Mode == 0 || compareTimes(a.Mtim, b.Mtim) > 0), cmp.Or(leftErr, rightErr)
}

func unary(c *utility.Call, operator, operand string) (bool, error) {
	switch operator {
	case "-n":
		return operand != "", nil
	case "-z":
		return operand == "", nil
	case "-h", "-L":
		st, err := examine(c, operand, noFollow)
		return typeOf(&st) == unix.S_IFLNK, err
	}
	st, err := examine(c, operand, follow)
	if err != nil {
		return false, err
	}
	switch exists := st.Mode != 0; operator {
	case "-e":
		return exists, nil
	case "-f":
		return typeOf(&st) == unix.S_IFREG, nil
	case "-d":
		return typeOf(&st) == unix.S_IFDIR, nil
	case "-S":
		return typeOf(&st) == unix.S_IFSOCK, nil
	case "-b", "-c", "-p": // such a file has declined
		return false, nil
	case "-s":
		return st.Size > 0, nil
	case "-u":
		return st.Mode&unix.S_ISUID != 0, nil
	case "-g":
		return st.Mode&unix.S_ISGID != 0, nil
	case "-k":
		return st.Mode&unix.S_ISVTX != 0, nil
	case "-O":
		return exists && int(st.Uid) == unix.Geteuid(), nil
	case "-G":
		return exists && int(st.Gid) == unix.Getegid(), nil
	case "-r":
		return mayAccess(c, operand, unix.R_OK), nil
	case "-w":
		return mayAccess(c, operand, unix.W_OK), nil
	case "-x":
		return mayAccess(c, operand, unix.X_OK), nil
	}
	return false, utility.ErrOperands
}

func mayAccess(c *utility.Call, name string, how uint32) bool {
	return unix.Faccessat2(c.Dir.Fd(), name, how, unix.AT_EACCESS) == nil
}
