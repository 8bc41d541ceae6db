// Package cond evaluates the operators that test, [ and [[ ]] share. An operator and its operands go in,
// and an answer comes out.
package cond

import (
	"strconv"
	"strings"

	"golang.org/x/sys/unix"

	"bysh/runtime"
	"bysh/runtime/vars"
)

// Op is an operator. That of a unary test is its letter.
type Op uint8

// The binary operators are in the order of binaryNames.
const (
	None Op = iota
	Equal
	NotEqual
	Less
	LessOrEqual
	Greater
	GreaterOrEqual
	Same
	Different
	Before
	After
	Newer
	Older
	SameFile

	Empty    Op = 'z'
	NotEmpty Op = 'n'
)

var binaryNames = [...]string{"", "-eq", "-ne", "-lt", "-le", "-gt", "-ge", "=", "!=", "<", ">", "-nt", "-ot", "-ef"}

// Unary returns the unary operator spelt s, or None.
func Unary(s string) Op {
	if len(s) == 2 && s[0] == '-' && strings.IndexByte("abcdefghknoprstuvwxzGLNORS", s[1]) >= 0 {
		return Op(s[1])
	}
	return None
}

// Binary returns the binary operator spelt s, or None.
func Binary(s string) Op {
	if s == "==" {
		return Same
	}
	for op, name := range &binaryNames {
		if name == s {
			return Op(op)
		}
	}
	return None
}

// String returns the operator's spelling.
func (op Op) String() string {
	if op.IsBinary() {
		return binaryNames[op]
	}
	return "-" + string(rune(op))
}

// IsBinary reports whether the operator takes two operands.
func (op Op) IsBinary() bool { return op <= SameFile }

// IsNumeric reports whether the operator compares integers.
func (op Op) IsNumeric() bool { return op <= GreaterOrEqual }

// Numbers applies a numeric operator.
func (op Op) Numbers(a, b int64) bool {
	switch op {
	case Equal:
		return a == b
	case NotEqual:
		return a != b
	case Less:
		return a < b
	case LessOrEqual:
		return a <= b
	case Greater:
		return a > b
	}
	return a >= b
}

// Strings applies a binary operator that is not numeric. Before and After compare bytes, as test does.
func (op Op) Strings(sh *runtime.Shell, a, b vars.Value) bool {
	switch op {
	case Same:
		return a.Equal(b)
	case Different:
		return !a.Equal(b)
	case Before:
		return a.String() < b.String()
	case After:
		return a.String() > b.String()
	case SameFile:
		return sh.SameFile(a.String(), b.String())
	case Older:
		a, b = b, a
	}
	var first, second unix.Stat_t
	return sh.Dir.Stat(a.String(), &first, &sh.Files) == nil &&
		(sh.Dir.Stat(b.String(), &second, &sh.Files) != nil || first.Mtim.Nano() > second.Mtim.Nano())
}

// Holds applies a unary operator.
func (op Op) Holds(sh *runtime.Shell, operand vars.Value) bool {
	switch op {
	case Empty:
		return operand.IsEmpty()
	case NotEmpty:
		return !operand.IsEmpty()
	}
	switch s := sh.Arena.Format(operand); op {
	case 'v':
		return sh.IsSet(s)
	case 'o':
		return sh.Is(runtime.OptionNamed(s))
	case 'R':
		slot, known := sh.Symbols.Variables.Find(s)
		return known && sh.Vars.At(slot).Attrs&vars.Nameref != 0 && sh.Vars.At(slot).HasValue()
	case 't':
		n, err := strconv.ParseUint(strings.TrimSpace(s), 10, 31)
		return err == nil && sh.Files.Get(int(n)).IsTerminal()
	case 'r':
		return sh.Dir.Access(s, unix.R_OK, &sh.Files) == nil
	case 'w':
		return sh.Dir.Access(s, unix.W_OK, &sh.Files) == nil
	case 'x':
		return sh.Dir.Access(s, unix.X_OK, &sh.Files) == nil
	case 'h', 'L':
		var st unix.Stat_t
		return sh.Dir.Lstat(s, &st, &sh.Files) == nil && st.Mode&unix.S_IFMT == unix.S_IFLNK
	default:
		var st unix.Stat_t
		return sh.Dir.Stat(s, &st, &sh.Files) == nil && op.describes(&st)
	}
}

func (op Op) describes(st *unix.Stat_t) bool {
	switch kind := st.Mode & unix.S_IFMT; op {
	case 'f':
		return kind == unix.S_IFREG
	case 'd':
		return kind == unix.S_IFDIR
	case 'b':
		return kind == unix.S_IFBLK
	case 'c':
		return kind == unix.S_IFCHR
	case 'p':
		return kind == unix.S_IFIFO
	case 'S':
		return kind == unix.S_IFSOCK
	case 's':
		return st.Size > 0
	case 'u':
		return st.Mode&unix.S_ISUID != 0
	case 'g':
		return st.Mode&unix.S_ISGID != 0
	case 'k':
		return st.Mode&unix.S_ISVTX != 0
	case 'O':
		return int(st.Uid) == unix.Geteuid()
	case 'G':
		return int(st.Gid) == unix.Getegid()
	case 'N':
		return st.Mtim.Nano() > st.Atim.Nano()
	}
	return true // -a and -e
}
