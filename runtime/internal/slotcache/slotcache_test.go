package slotcache

import (
	"strconv"
	"testing"

	"bysh/runtime/vars"
)

func TestNumberedAgreesWithTheWholeName(t *testing.T) {
	names := vars.NewVariableNames()
	var c Cache
	for range 2 { // the second time, most answers are remembered
		for _, prefix := range []string{"cell_", "row"} {
			for _, n := range []int64{0, 12, 1 << 40} {
				name := prefix + strconv.FormatInt(n, 10)
				slot := c.Numbered(names, prefix, n)
				if names.Name(slot) != name || c.Slot(names, name) != slot {
					t.Errorf("%s got the slot of %s", name, names.Name(slot))
				}
			}
		}
	}
}
