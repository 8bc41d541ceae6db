package brace

import (
	"math"
	"strings"
	"testing"
)

func expand(e *Expr) string {
	var out []byte
	for i := range e.Count() {
		out = append(e.Append(out, i), ' ')
	}
	return strings.TrimSuffix(string(out), " ")
}

func TestExpansion(t *testing.T) {
	for raw, want := range map[string]string{
		"x{a,b}{1..2}y":       "xa1y xa2y xb1y xb2y",
		"{a,{b,c}d,}e":        "ae bde cde e",
		"{a}{b,c}":            "{a}b {a}c",
		"{a},b}":              "a} b",
		"{{a,b}":              "{a {b",
		"x{},a}":              "x} xa",
		"{a..{b,c}}":          "a..b a..c",
		"{1..x}{a,b}":         "{1..x}a {1..x}b",
		"{3..-3..3}":          "3 0 -3",
		"{1..3..-2}":          "1 3",
		"{1..2..0}":           "1 2",
		"{-05..5..5}":         "-05 000 005",
		"{9..010}":            "009 010",
		"{e..a..2}":           "e c a",
		"{Z..a}":              "Z [ '' ] ^ _ \\` a",
		`{"a,b",'}',\,}`:      `"a,b" '}' \,`,
		"{${x,},$(a,b),`,`}":  "${x,} $(a,b) `,`",
		`{$'\',',"$(x ",")"}`: `$'\',' "$(x ",")"`,
		"{\xff,é}":            "\xff é",
	} {
		if e := Parse(raw); e == nil {
			t.Errorf("%s does not expand", raw)
		} else if got := expand(e); got != want {
			t.Errorf("%s = %s, want %s", raw, got, want)
		}
	}
}

func TestNothingToExpand(t *testing.T) {
	for _, raw := range []string{
		"a,b", "{}", "{a}", "{},a}", "{a,b", `\{a,b}`, `"{a,b}"`, "${a,b}", "${x:-{a,b}}", "$(x {a,b})", "<(x {a,b})",
		"{1..}", "{1...3}", "{a..3}", "{1..$n}", "{1..2..}", "{1..99999999999999999999}",
		strings.Repeat("{", 200_000) + ",", "," + strings.Repeat("{a}", 200_000) + "..",
	} {
		if Parse(raw) != nil {
			t.Errorf("%.40s expands", raw)
		}
	}
}

func TestIntegers(t *testing.T) {
	if first, step, ok := Parse("{10..1..3}").Integers(); first != 10 || step != -3 || !ok {
		t.Errorf("got %d, %d, %v", first, step, ok)
	}
	for _, raw := range []string{"{01..3}", "{a..c}", "x{1..3}", "{1..3}x", "{1,2}"} {
		if _, _, ok := Parse(raw).Integers(); ok {
			t.Errorf("%s counts as integers", raw)
		}
	}
}

func TestLargeExpansions(t *testing.T) {
	e, buffer := Parse("{1..100000000}{a,b}"), make([]byte, 0, 32)
	if n := testing.AllocsPerRun(5, func() { buffer = e.Append(buffer[:0], e.Count()-1) }); n != 0 || string(buffer) != "100000000b" {
		t.Errorf("the last is %s, with %v allocations", buffer, n)
	}
	if e := Parse(strings.Repeat("{a,b}", 70)); e.Count() != math.MaxInt64 || string(e.Append(nil, 1)) != strings.Repeat("a", 69)+"b" {
		t.Errorf("2^70 results count as %d", e.Count())
	}
	for _, depth := range []int{MaxNesting, MaxNesting + 1} {
		e := Parse(strings.Repeat("{a,", depth) + strings.Repeat("}", depth))
		if e.TooDeep() != (depth > MaxNesting) || e.Count() != MaxNesting+1 {
			t.Errorf("depth %d: too deep is %v, with %d results", depth, e.TooDeep(), e.Count())
		}
	}
}

func FuzzBrace(f *testing.F) {
	f.Add(`a{b,{1..5..2},"}"}${c}{`)
	f.Add("{a},b}{-01..3}`")
	f.Fuzz(func(t *testing.T, raw string) {
		e := Parse(raw)
		if e == nil {
			return
		}
		if e.Count() < 1 {
			t.Fatalf("%d results", e.Count())
		}
		for _, i := range []int64{0, e.Count() / 2, e.Count() - 1} {
			if word := e.Append(nil, i); len(word) >= len(raw) {
				t.Errorf("result %q is no shorter than its source", word)
			}
		}
	})
}
