//go:build linux

package grep

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"bysh/runtime/internal/utility/oracle"
)

func generate(r *rand.Rand) oracle.Case {
	syntax := oracle.OneOf(r, "-E", "-E", "-F", "-G", "-s")
	pattern := func() string {
		if r.IntN(3) == 0 || syntax == "-F" && r.IntN(4) > 0 {
			return oracle.OneOf(r, "a", "b", "ab", "a b", "foo", "bar", "1", ".", "é", " ", "a\nab", "")
		}
		return oracle.Pattern(r, syntax == "-E")
	}
	args := slices.Concat(
		[]string{syntax},
		oracle.Some(r, 14, "-i", "-v", "-n", "-o", "-w", "-m "+oracle.OneOf(r, "1", "2", "3")),
		oracle.Some(r, 6, "-c", "-l", "-L", "-q", "-h", "-H", "-x", "-a", "-A 1", "-B 2", "-C "+oracle.OneOf(r, "0", "1")),
		oracle.Some(r, 1, "--color=never", "--color=auto", "--color", "--label=name", "--count", "-m 0", "-E", "-b", "-A 0"),
	)
	switch r.IntN(8) {
	case 0:
		args = append(args, "-e", pattern(), "-e", pattern())
	case 1:
		args = append(args, "-f", "patterns")
	default:
		args = append(args, "--", pattern())
	}
	c := oracle.Filter(r, oracle.OneOf(r, 0, 1, 3), args...)
	c.Files = append(c.Files, oracle.File{Name: "patterns", Content: pattern() + "\n" + oracle.OneOf(r, "", pattern())})
	if r.IntN(2) == 0 {
		c.Input, c.Files[0].Content = oracle.Letters(r), oracle.Letters(r)
	}
	return c
}

func TestGrep(t *testing.T) {
	oracle.Check(t, &Grep, oracle.Property{Share: 60, Generate: generate})
}

const sample = "# note\nname=café\n\n  id: 42\n* item\nversion 1.20.3\nlast"

func TestFormsOfScripts(t *testing.T) {
	for _, args := range [][]string{
		{"-c", "id"},
		{"-v", "-e", "^#", "-e", "^$"},
		{"-q", "^name="},
		{"^* "},
		{"-Ev", "^[[:space:]]*(#|$)"},
		{"-Eo", `[0-9]+(\.[0-9]+)+`},
		{"-w", "item"},
		{"-Fx", "last"},
		{"-m1", "-A1", "id"},
		{"-nC1", `note\|version`},
		{"-H", "--label=log.gz", "--color=auto", "é$"},
	} {
		oracle.Inlines(t, &Grep, oracle.Case{Args: args, Input: sample})
	}
}

func TestLargeFile(t *testing.T) {
	files := []oracle.File{{Name: "large", Content: "first\n" + strings.Repeat("more\n", Grep.Limit/4) + "last\n"}}
	oracle.Inlines(t, &Grep, oracle.Case{Args: []string{"-q", "first", "large"}, Files: files})
	oracle.Declines(t, &Grep, oracle.Case{Args: []string{"-q", "last", "large"}, Files: files})
	oracle.Declines(t, &Grep, oracle.Case{Args: []string{"first", "large"}, Files: files})
}

func TestDeclines(t *testing.T) {
	for _, args := range [][]string{
		{}, {`a\-b`}, {"[:space:]"}, {"-E", "*a"}, {"-E", "-F", "a"}, {"-r", "a"}, {"--color=always", "a"}, {"--color", "never"},
		{"-i", "É"}, {"[[:alpha:]]$"}, {"-s", "a", "missing"}, {"-m0", "a"}, {"-v", ""},
	} {
		oracle.Declines(t, &Grep, oracle.Case{Args: args, Input: sample})
	}
	oracle.Declines(t, &Grep, oracle.Case{Args: []string{"a"}, Input: "a\n\x00\n"})
	oracle.Declines(t, &Grep, oracle.Case{Args: []string{"a"}, Input: "a\xff\n"})
	oracle.Declines(t, &Grep, oracle.Case{Args: []string{"a"}, Input: "a\n", Env: []string{"GREP_OPTIONS=-v"}})
	oracle.Declines(t, &Grep, oracle.Case{Args: []string{"-E", "(a|aa)+$"}, Input: strings.Repeat("a", 80) + "b\n"})
}
