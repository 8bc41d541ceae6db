//go:build linux

package filters

import (
	"math/rand/v2"
	"testing"

	"bysh/runtime/internal/utility/oracle"
)

func generateSet(r *rand.Rand) (set string) {
	for range 1 + r.IntN(3) {
		unusual := oracle.OneOf(r, "[x*]", "[y*3]", "[z*0]", "[a*010]", "[=a=]", "[:no:]", "z-a", `\`, `\400`, "[", "]", "*", "-", "[:", ":]", `\-`, `\[`, "é", `\200-\377`, "")
		class := "[:" + oracle.OneOf(r, "alnum", "alpha", "blank", "cntrl", "digit", "graph", "lower", "print", "punct", "space", "upper", "xdigit") + ":]"
		set += oracle.OneOf(r, "a", "b", "ab", "o", " ", ":", "_", "a-z", "A-Z", "0-9", "[a-c]", `\n`, `\t`, `\\`, `\0`, `\012`, `\141-\143`, unusual, unusual, class)
	}
	return set
}

func TestTr(t *testing.T) {
	oracle.Check(t, &Tr, oracle.Property{Share: 55, Generate: func(r *rand.Rand) oracle.Case {
		first, second := generateSet(r), generateSet(r)
		lower := oracle.OneOf(r, "", "", "a", "xy") + "[:lower:]" + oracle.OneOf(r, "", "", "1", "[:upper:]")
		upper := oracle.OneOf(r, "", "", "_", "[_*]") + "[:upper:]" + oracle.OneOf(r, "", "", "[.*]", "[:lower:]")
		args := oracle.OneOf(r,
			[]string{first, second}, []string{first, second}, []string{first, second + "[x*]"}, []string{"-d", first},
			[]string{"-s", first}, []string{"-ds", first, second}, []string{"-s", first, second}, []string{lower, upper})
		return oracle.Filter(r, 0, append(oracle.Some(r, 12, "-c", "-t", "-s"), args...)...)
	}})
	checkForms(t, &Tr,
		[]string{"A-Z|a-z", "[:upper:]|[:lower:]", `\n| `, "-d|[]", `-cd|[:alnum:]\n`, "-s| ", `-c|[:alnum:]|_`, `\015|\012`, "[a-z]|[A-Z]", "./-|___"},
		[]string{"", "a", "-d|a|b", "a|", "a|[:digit:]", "a|b|-s"})
}
