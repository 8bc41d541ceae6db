//go:build linux

package expr

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"bysh/runtime/internal/utility/oracle"
)

func number(r *rand.Rand) string {
	if r.IntN(12) == 0 {
		return oracle.OneOf(r, "9223372036854775807", "-9223372036854775807", "-9223372036854775808", "99999999999999999999", "4294967296", "+1", "1 ")
	}
	return oracle.OneOf(r, "0", "1", "2", "3", "7", "10", "-1", "-4", "007", "00", "-0", "100")
}

func word(r *rand.Rand) string {
	if r.IntN(3) == 0 {
		return oracle.OneOf(r, "", "-", "--", "a", "B", "é", "aé日b", "a\nb", "\xff", "=", "*", "--help", "12")
	}
	line, _, _ := strings.Cut(oracle.Letters(r), "\n")
	return line
}

func arithmetic(r *rand.Rand, depth int) []string {
	switch {
	case depth == 0 || r.IntN(3) == 0:
		return []string{number(r)}
	case r.IntN(4) == 0:
		return slices.Concat([]string{"("}, arithmetic(r, depth-1), []string{")"})
	}
	return slices.Concat(arithmetic(r, depth-1), []string{oracle.OneOf(r, "+", "-", "*", "/", "%")}, arithmetic(r, depth-1))
}

func expression(r *rand.Rand, depth int) []string {
	switch r.IntN(12) {
	case 0, 1:
		return arithmetic(r, 3)
	case 2, 3, 4:
		return []string{word(r), ":", oracle.Pattern(r, false)}
	case 5:
		return oracle.OneOf(r, []string{"match", word(r), oracle.Pattern(r, false)}, []string{"index", word(r), word(r)})
	case 6:
		return oracle.OneOf(r, []string{"substr", word(r), number(r), number(r)}, []string{"length", word(r)})
	case 7:
		return []string{oracle.OneOf(r, "+", "+", "+", "length", "(", "--"), oracle.OneOf(r, "length", ")", "+", "a")}
	}
	if depth == 0 || r.IntN(4) == 0 {
		return []string{oracle.OneOf(r, word(r), number(r))}
	}
	operator := oracle.OneOf(r, "|", "|", "&", "&", "<", "<=", "=", "==", "!=", ">=", ">")
	return slices.Concat(expression(r, depth-1), []string{operator}, expression(r, depth-1))
}

func TestExpr(t *testing.T) {
	oracle.Check(t, &Expr, oracle.Property{Share: 60, Generate: func(r *rand.Rand) oracle.Case {
		return oracle.Case{Args: expression(r, 2), Input: "unread\n"}
	}})
}

func TestFormsOfScripts(t *testing.T) {
	for _, args := range [][]string{
		{"41", "+", "1"},
		{"7", "*", "100", "/", "201"},
		{"x--with-thing=a=b", ":", `x-*with-\([^=]*\)`},
		{"xname", ":", ".*[^-+._abcdefghijklmnopqrstuvwxyz0123456789]"},
		{"X/a/b//", ":", `X\(.*[^/]\)//*[^/][^/]*/*$`, "|", "X/a/b//", ":", `X\(/\)`, "|", "."},
		{"00120", ":", `.*\(...\)`},
		{"-12", ":", `\(-\{0,1\}[0-9]*\)`},
		{"--", "-1", "<", "a"},
	} {
		oracle.Inlines(t, &Expr, oracle.Case{Args: args})
	}
}

func TestDeclines(t *testing.T) {
	for _, args := range [][]string{
		{}, {"--version"}, {"1", "+"}, {"1", "/", "0"}, {"a", "+", "1"}, {"(", "1"}, {"1", "2"},
		{"9223372036854775807", "+", "1"}, {"4294967296", "*", "4294967296"}, {"-9223372036854775807", "-", "2"},
		{"a", ":", `\(`}, {"abc", ":", `\(a\|ab\)\(c\|bc\)`}, {"é", ":", "[[:alpha:]]"}, {"length", "\xff"},
	} {
		oracle.Declines(t, &Expr, oracle.Case{Args: args})
	}
}
