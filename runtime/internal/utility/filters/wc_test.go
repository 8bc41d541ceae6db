//go:build linux

package filters

import (
	"math/rand/v2"
	"strings"
	"testing"

	"bysh/runtime/internal/utility/oracle"
)

func TestWc(t *testing.T) {
	oracle.Check(t, &Wc, oracle.Property{Share: 60, Generate: func(r *rand.Rand) oracle.Case {
		return oracle.Filter(r, oracle.OneOf(r, 0, 1, 3), oracle.Some(r, 22, "-l", "-w", "-c", "-m", "--bytes")...)
	}})
	checkForms(t, &Wc, []string{"", "-l", "-c", "-w|file", "-l|file|-|/dev/null"}, []string{"-L", "missing"})
	oracle.Inlines(t, &Wc, oracle.Case{Args: []string{"-c"}, Input: strings.Repeat("x", 8192)})
}
