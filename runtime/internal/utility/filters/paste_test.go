//go:build linux

package filters

import (
	"math/rand/v2"
	"testing"

	"bysh/runtime/internal/utility/oracle"
)

func TestPaste(t *testing.T) {
	oracle.Check(t, &Paste, oracle.Property{Share: 65, Generate: func(r *rand.Rand) oracle.Case {
		args := oracle.Some(r, 40, "-s")
		if r.IntN(3) > 0 {
			args = append(args, "-d", oracle.OneOf(r, ",", " ", "", ",;", `\n`, `\0`, `:\0\t`, `\\`, `\q`, `a\`, "+-*"))
		}
		return oracle.Filter(r, 4, args...)
	}})
	checkForms(t, &Paste, []string{"-sd+", "-|-", "-d| |file|-"}, []string{"-z", "-d|é"})
}
