//go:build linux

package facts

// The programs that have the names of builtins.

import (
	"math/rand/v2"
	"strings"
	"testing"

	"bysh/runtime/internal/utility"
	"bysh/runtime/internal/utility/oracle"
)

func TestTrueAndFalse(t *testing.T) {
	for _, u := range []*utility.Utility{&True, &False} {
		oracle.Commands(t, u, []string{"", "--help me"}, []string{"--help", "--version"})
		oracle.Check(t, u, oracle.Property{Share: 60, Generate: func(r *rand.Rand) oracle.Case {
			return oracle.Case{Args: oracle.Some(r, 20, "--help", "--version", "--he", "-x", "--", "")}
		}})
	}
}

func escaped(r *rand.Rand) string {
	return joined(4, "a", " ", "é", "\xff", "1", "8", "f", `\`, `\\`, `\n`, `\t`, `\e`, `\E`, `\a\b\f\r\v`, `\0`, `\01`, `\101`, `\777`,
		`\x4`, `\xAb`, `\"`, `\'`, `\q`, `\%`, oracle.OneOf(r, `\c`, `\x`, `\u00e9`, "-"))(r)
}

func TestEcho(t *testing.T) {
	oracle.Commands(t, &Echo, []string{"", "-n a", "-- a", "--help me"}, []string{"--version"})
	oracle.Check(t, &Echo, oracle.Property{Share: 95, Generate: func(r *rand.Rand) oracle.Case {
		return oracle.Case{Args: append(oracle.Some(r, 25, "-n", "-e", "-e", "-ne", "-E", "-Ee", "-ex"), oracle.Several(r, 3, escaped)...)}
	}})
}

func TestPrintf(t *testing.T) {
	oracle.Commands(t, &Printf, []string{`%s\n a b`, `-- -%5.2f%% 2.675`, `%d%s%c`}, []string{"", "a b", "%d x", "%q a", "%5", "%*d 1 2", "--help"})
	oracle.Check(t, &Printf, oracle.Property{Share: 45, Generate: func(r *rand.Rand) oracle.Case {
		var layout string
		var args []string
		for range 1 + r.IntN(2) {
			letter := oracle.OneOf(r, strings.Split("sssbbcddiouxXff", "")...)
			details := strings.Join(oracle.Some(r, 15, "-", "+", " ", "#", "0"), "") + oracle.OneOf(r, "", "1", "8") + oracle.OneOf(r, "", "", ".", ".0", ".3")
			layout += escaped(r) + " %" + oracle.OneOf(r, "", details) + letter
			switch {
			case strings.Contains("sbc", letter):
				args = append(args, escaped(r))
			case letter == "f":
				args = append(args, oracle.OneOf(r, "0", "-0", "2.5", "-0.0005", "0.1", "123456789012345678.9", "1.", "1e3"))
			default:
				args = append(args, oracle.OneOf(r, "0", "-0", "7", "255", "-42", "999999999999999999", oracle.OneOf(r, "", "010", "'a", "9999999999999999999")))
			}
		}
		args = oracle.OneOf(r, args, args, args[:len(args)-1], append(args[:len(args):len(args)], args...))
		return oracle.Case{Args: append([]string{layout}, args...)}
	}})
}

func expression(r *rand.Rand) []string {
	word := func() string { return oracle.OneOf(r, "", "a", "b", "!", "(", ")", "=", "-n", "-a", "-l", "]") }
	number := func() string {
		return oracle.OneOf(r, "0", "-0", "1", "+1", "-5", "010", "10", oracle.OneOf(r, " 1", "x", "99999999999999999999"))
	}
	path := func() string { return oracle.OneOf(r, oracle.OldFile, oracle.OldFolder, oracle.AnyPath)(r) }
	switch r.IntN(9) {
	case 0:
		return append([]string{"!"}, expression(r)...)
	case 1:
		return append(append([]string{"("}, expression(r)...), ")")
	case 2:
		return []string{word(), word(), word(), word()}[:r.IntN(5)]
	case 3:
		return []string{word(), oracle.OneOf(r, "=", "==", "!=", "-a"), word()}
	case 4:
		return []string{number(), oracle.OneOf(r, "-eq", "-ne", "-lt", "-le", "-gt", "-ge"), number()}
	case 5:
		return []string{path(), oracle.OneOf(r, "-nt", "-ot", "-ef"), path()}
	}
	return []string{"-" + oracle.OneOf(r, strings.Split("nzhLefdSbcpsugkOGrwxt", "")...), path()}
}

func TestConditions(t *testing.T) {
	oracle.Commands(t, &Test, []string{"", "--help", "-x dir", "other -ef twin"}, []string{"-t 1", "-e /dev/fd/3", "-c /dev/null", "a -eq 1"})
	oracle.Check(t, &Test, oracle.Property{Share: 60, Generate: func(r *rand.Rand) oracle.Case { return oracle.Tree(r, expression(r)...) }})
	oracle.Commands(t, &Bracket, []string{"]", "! -d file ]"}, []string{"", "a", "--help"})
	oracle.Check(t, &Bracket, oracle.Property{Share: 60, Generate: func(r *rand.Rand) oracle.Case {
		c := oracle.Case{Args: append(expression(r), "]")}
		c.Files = []oracle.File{{Name: "file", Content: "text"}}
		return c
	}})
}
