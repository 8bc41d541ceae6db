//go:build linux

package filters

import (
	"math/rand/v2"
	"testing"

	"bysh/runtime/internal/utility/oracle"
)

func TestCat(t *testing.T) {
	oracle.Check(t, &Cat, oracle.Property{Share: 60, Generate: func(r *rand.Rand) oracle.Case {
		return oracle.Filter(r, 3, oracle.Some(r, 5, "-u", "-n", "--")...)
	}})
}
