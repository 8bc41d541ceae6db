//go:build linux

package filters

import (
	"math/rand/v2"
	"strconv"
	"testing"

	"bysh/runtime/internal/utility/oracle"
)

func generateKey(r *rand.Rand) string {
	position := func() string {
		letters := oracle.OneOf(r, "n", "n", "r", "b", "f", "nr", "V", "h", "bf", "d")
		return strconv.Itoa(1+r.IntN(3)) + oracle.OneOf(r, "", "", "", "", ".1", ".2", ".3") + oracle.OneOf(r, "", "", letters)
	}
	return "-k" + position() + oracle.OneOf(r, "", ","+position(), ","+position())
}

// generateFigures returns lines that are rich in numbers, sizes and versions.
func generateFigures(r *rand.Rand) (lines string) {
	for range r.IntN(14) {
		for range r.IntN(5) {
			lines += oracle.OneOf(r, "1", "2", "9", "10", "0", "1.", "2.5", "-", " ", " ", ":", "K", "k", "M", "a", "A", "~", "-rc", "x.tar", "1.gz", "+", "_")
		}
		lines += "\n"
	}
	return lines
}

func TestSort(t *testing.T) {
	oracle.Check(t, &Sort, oracle.Property{Share: 50, Generate: func(r *rand.Rand) oracle.Case {
		args := oracle.Some(r, 15, "-r", "-u", "-f", "-b", "-s", oracle.OneOf(r, "-z", "-o one", "-o new"))
		args = append(args, oracle.Some(r, 50, oracle.OneOf(r, "-n", "-V", "-h"))...)
		args = append(args, oracle.OneOf(r, nil, []string{"-t", oracle.OneOf(r, ":", " ", ".", "a")})...)
		for range oracle.OneOf(r, 0, 0, 1, 1, 2) {
			args = append(args, generateKey(r))
		}
		c := oracle.Filter(r, oracle.OneOf(r, 0, 0, 2), args...)
		c.Input = oracle.OneOf(r, c.Input, generateFigures(r), generateFigures(r))
		return c
	}})
	checkForms(t, &Sort,
		[]string{"", "-u", "-rn", "-uV", "-z", "-f", "-t.|-k|1,1n|-k|2,2n", "-t:|-k2h", "-o|file|file"},
		[]string{"-R", "-c", "-k0", "-nV", "+1", "-t|ab"})
}
