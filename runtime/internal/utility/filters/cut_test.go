//go:build linux

package filters

import (
	"math/rand/v2"
	"testing"

	"bysh/runtime/internal/utility/oracle"
)

func TestCut(t *testing.T) {
	oracle.Check(t, &Cut, oracle.Property{Share: 55, Generate: func(r *rand.Rand) oracle.Case {
		list := oracle.OneOf(r, "1", "1", "2", "3", "2-", "-2", "1-", "2-4", "5-")
		for range r.IntN(3) {
			list += oracle.OneOf(r, ",1", ",2", ",3-", ",4", " 3", ",1-2", ",7-9", ",2-2", ",-1", oracle.OneOf(r, ",0", ",", ",3-2", ",-"))
		}
		args := []string{oracle.OneOf(r, "-b", "-c"), list}
		if r.IntN(3) > 0 {
			args = append(oracle.Some(r, 25, "-s", "--output-delimiter=<>"), "-f", list)
			args = append(args, oracle.OneOf(r, nil, []string{"-d", oracle.OneOf(r, " ", " ", ":", "a", "b", ".", "")})...)
		}
		args = append(args, oracle.Some(r, 20, "--complement")...)
		return oracle.Filter(r, 2, append(args, oracle.Some(r, 2, "-s", "-d:", "-f1", "-dab")...)...)
	}})
	checkForms(t, &Cut, []string{"-d:|-f1", "-d| |-f|2-", "-c|2-", "-b1|file", "-s|-f1"}, []string{"", "-f0", "-d\n|-f1"})
}
