//go:build linux

package filters

import (
	"math/rand/v2"
	"testing"

	"bysh/runtime/internal/utility/oracle"
)

func TestSeq(t *testing.T) {
	oracle.Check(t, &Seq, oracle.Property{Share: 55, Generate: func(r *rand.Rand) oracle.Case {
		args := oracle.Some(r, 20, "-w", "-s ,", "-s--", "--separator=", "--equal-width")
		for range oracle.OneOf(r, 1, 1, 2, 2, 2, 3, 3, 3, 3, 0, 4) {
			unusual := oracle.OneOf(r, "-0", "+2", "1.5", "", "x", "1e2", "999999999999999", "-w")
			args = append(args, oracle.OneOf(r, "0", "1", "2", "3", "7", "10", "120", "-1", "-3", "-12", "007", "00", "-05", unusual))
		}
		return oracle.Case{Args: args}
	}})
	checkForms(t, &Seq, []string{"5", "0|9", "10|-1|1", "-w|1|10", "-s| |3"}, []string{"1|0|2", "1000000", "-f|%g|2"})
}
