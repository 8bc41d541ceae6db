package pattern

import (
	"math/rand"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

// naive matches by the definition, trying every way to divide s.
func naive(nodes []node, s string) bool {
	if len(nodes) == 0 {
		return s == ""
	}
	return slices.ContainsFunc(boundaries(s), func(at int) bool { return naiveNode(nodes[0], s[:at]) && naive(nodes[1:], s[at:]) })
}

func naiveNode(n node, s string) bool {
	chosen := func(s string) bool {
		return slices.ContainsFunc(n.choices, func(choice []node) bool { return naive(choice, s) })
	}
	switch n.kind {
	case star:
		return true
	case exactlyOne:
		return chosen(s)
	case anyExcept:
		return !chosen(s)
	case zeroOrOne:
		return s == "" || chosen(s)
	case zeroOrMore, oneOrMore:
		return s == "" && n.kind == zeroOrMore || chosen(s) ||
			slices.ContainsFunc(boundaries(s)[1:], func(at int) bool { return chosen(s[:at]) && naiveNode(n, s[at:]) })
	}
	if r, size := utf8.DecodeRuneInString(s); n.set != nil {
		return size > 0 && size == len(s) && n.set.Has(r)
	}
	return s == n.literal
}

func boundaries(s string) (all []int) {
	for at := range s {
		all = append(all, at)
	}
	return append(all, len(s))
}

func checkAgainstNaive(t *testing.T, text, s string, flags Flags) {
	parser := parser{flags: flags}
	nodes := parser.fillGroups(parser.sequence(nil, text, 0), 0)
	want := [6]int{-1, -1, -1, -1, -1, -1} // short and long prefix, short and long suffix, and the match found
	for _, start := range boundaries(s) {
		for _, end := range boundaries(s) {
			if end < start || !naive(nodes, s[start:end]) {
				continue
			}
			if start == 0 {
				if want[1] = end; want[0] < 0 {
					want[0] = end
				}
			}
			if end == len(s) {
				if want[2] = start; want[3] < 0 {
					want[3] = start
				}
			}
			if want[4] < 0 || want[4] == start {
				want[4], want[5] = start, end
			}
		}
	}
	p := Compile(text, flags)
	start, end := p.Find(s)
	got := [6]int{p.Prefix(s, false), p.Prefix(s, true), p.Suffix(s, false), p.Suffix(s, true), start, end}
	if got != want || p.Match(s) != (want[1] == len(s)) {
		t.Fatalf("%q on %q: got %v, want %v", text, s, got, want)
	}
}

func randomPattern(random *rand.Rand, depth int) (text string) {
	for range random.Intn(5 - depth) {
		if depth > 0 && random.Intn(2) == 0 {
			text += string("?*+@!!"[random.Intn(6)]) + "(" + randomPattern(random, depth-1) + "|" + randomPattern(random, depth-1) + "a)"
		} else {
			text += []string{"a", "b", "é", "*", "*", "?", "[ab]", "[!a]"}[random.Intn(8)]
		}
	}
	return text
}

func TestAgreesWithNaiveMatcher(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	for i := range 6000 {
		var s strings.Builder
		for range random.Intn(6) {
			s.WriteRune([]rune("aabé")[random.Intn(4)])
		}
		checkAgainstNaive(t, randomPattern(random, i%3), s.String(), Extended|UTF8)
	}
}

func FuzzPattern(f *testing.F) {
	f.Add("*(a|!(b))[[:alpha:]-]?", "abé", uint8(Extended|UTF8))
	f.Add(`[]\a-[.z.]]*\`, "A\xff", uint8(FoldCase))
	f.Fuzz(func(t *testing.T, text, s string, bits uint8) {
		if len(text) > 100 || len(s) > 100 {
			t.Skip()
		}
		flags := Flags(bits) & (Extended | FoldCase | UTF8)
		p := Compile(text, flags)
		if whole := p.Match(s); whole != (p.Prefix(s, true) == len(s)) || whole != (p.Suffix(s, true) == 0) {
			t.Errorf("Match, Prefix and Suffix disagree")
		}
		if start, end := p.Find(s); start >= 0 && !p.Match(s[start:end]) {
			t.Errorf("found %q, which does not match", s[start:end])
		}
		quoted := string(AppendQuoted(nil, s))
		if literal, _ := Compile(quoted, flags&^FoldCase).Literal(); literal != s || Unquote(quoted) != s || HasMeta(quoted, true) {
			t.Errorf("%q is not a literal", quoted)
		}
		if len(text) < 20 && len(s) < 6 && utf8.ValidString(text) && utf8.ValidString(s) {
			checkAgainstNaive(t, text, s, flags|UTF8)
		}
	})
}
