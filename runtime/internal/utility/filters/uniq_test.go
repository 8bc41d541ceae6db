//go:build linux

package filters

import (
	"math/rand/v2"
	"testing"

	"bysh/runtime/internal/utility/oracle"
)

func TestUniq(t *testing.T) {
	oracle.Check(t, &Uniq, oracle.Property{Share: 70, Generate: func(r *rand.Rand) oracle.Case {
		c := oracle.Filter(r, 1, oracle.Some(r, 18, "-c", "-d", "-u", "-i", "-f 1", "-s 2", "-w 1")...)
		c.Input = oracle.OneOf(r, "", "ab\nAB\nAb c\nx c\n") + c.Input
		return c
	}})
	checkForms(t, &Uniq, []string{"", "-c", "-u|file", "-f|1"}, []string{"file|out", "-D"})
}
