//go:build linux

package filters

import (
	"math/rand/v2"
	"strings"
	"testing"

	"bysh/runtime/internal/utility/oracle"
)

func generatePortion(r *rand.Rand) oracle.Case {
	count := oracle.OneOf(r, "0", "1", "1", "2", "3", "5", "08", "12", "1200", "9000", "1k")
	signed := oracle.OneOf(r, "", "", "-", "+") + count
	args := oracle.OneOf(r,
		nil, []string{"-n", signed}, []string{"-n" + signed}, []string{"-c", signed}, []string{"--lines=" + signed},
		[]string{"--bytes", signed}, []string{oracle.OneOf(r, "-", "-", "+") + count + oracle.OneOf(r, "", "", "c", "l")})
	args = append(args, oracle.Some(r, 6, "-q", "-v", "-n 2", "-c 4", "--")...)
	return oracle.Filter(r, oracle.OneOf(r, 0, 1, 3), args...)
}

func TestHead(t *testing.T) {
	oracle.Check(t, &Head, oracle.Property{Share: 65, Generate: generatePortion})
	checkForms(t, &Head, []string{"", "-1", "-n|1|file", "-c1", "-n|-1"}, []string{"-n|x", "-c|1K", "missing", "file|-1"})
}

func TestHeadOfLargeFile(t *testing.T) {
	files := []oracle.File{{Name: "large", Content: strings.Repeat("a line\n", 100_000)}}
	oracle.Inlines(t, &Head, oracle.Case{Args: []string{"-n3", "large"}, Files: files})
	oracle.Inlines(t, &Head, oracle.Case{Args: []string{"-c100", "large"}, Files: files})
	oracle.Declines(t, &Head, oracle.Case{Args: []string{"-n90000", "large"}, Files: files})
	oracle.Declines(t, &Head, oracle.Case{Args: []string{"-n-99999", "large"}, Files: files})
}

func TestTail(t *testing.T) {
	oracle.Check(t, &Tail, oracle.Property{Share: 55, Generate: generatePortion})
	checkForms(t, &Tail, []string{"", "-1", "-n|+2", "-n+2|file", "-1c|file", "+2"}, []string{"-f|file", "-1|file|file"})
}

func TestTac(t *testing.T) {
	oracle.Check(t, &Tac, oracle.Property{Share: 65, Generate: func(r *rand.Rand) oracle.Case {
		return oracle.Filter(r, 2, oracle.Some(r, 3, "-b", "--")...)
	}})
	checkForms(t, &Tac, []string{"", "file"}, []string{"-s|:"})
}
