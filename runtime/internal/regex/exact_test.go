package regex

import (
	"strings"
	"testing"
)

// find returns the match in brackets within its text, or the word for why there is none.
func find(options Options, source, text string) string {
	e, err := CompileExact(options, source)
	if err != nil {
		return "refused"
	}
	s := Searcher{Budget: 100_000}
	found := s.Find(e, text, 0)
	switch {
	case s.Err != nil:
		return "unsure"
	case !found:
		return "none"
	}
	start, end := s.Span(0)
	return text[:start] + "[" + text[start:end] + "]" + text[end:]
}

func TestExact(t *testing.T) {
	for _, c := range []struct {
		options            Options
		source, text, want string
	}{
		{0, `a+\(b\|c\)\{2\}`, "aa+bcb", "a[a+bc]b"},
		{0, `*a^$b`, "x*a^$b", "x[*a^$b]"},
		{Extended, `a+(b|c){2}`, "aabcb", "[aabc]b"},
		{Fixed | FoldCase, `A.`, "ab a.", "ab [a.]"},
		{WholeWords, `ab*`, "abc ab", "abc [ab]"},
		{AtStart | AtEnd, `a\|ab`, "ab", "[ab]"},
		{AtStart, `b`, "ab", "none"},
		{0, `\-`, "-", "[-]"},
		{NoStrayBackslash, `\-`, "-", "refused"},
		{Extended, `(a*)*`, "a", "refused"},
		{Extended, `(^a)+`, "a", "refused"},
		{Extended, `(a|b)\1`, "aa", "refused"},
		{Extended, `a.^b`, "a\nb", "unsure"},
		{Extended, `(a|aa)+$`, strings.Repeat("a", 80) + "b", "unsure"},

		{UTF8, `.b`, "éb", "[éb]"},
		{UTF8, `.b`, "\xffb", "unsure"},
		{UTF8, `\w`, "é", "unsure"},
		{UTF8, `[à-ü]`, "é", "refused"},
		{UnknownCharset, `[a-z]`, "1b", "1[b]"},
		{UnknownCharset, `.`, "é", "unsure"},
		{UnknownCharset, `é`, "a", "refused"},
		{UnknownCharset | FoldCase, `ab`, "AB", "[AB]"},
		{UnknownCharset | FoldCase, `id`, "ID", "refused"},
		{UnknownCollation, `[a-z]`, "b", "refused"},
		{UnknownCollation, `[0-9]`, "a1", "a[1]"},
		{UnknownCollation, `[^/][^/]*`, "/ch/", "/[ch]/"},
		{UnknownCollation, `[^/]`, "ch", "refused"},
		{UnknownCollation, `[^c]*`, "ch", "refused"},
	} {
		if got := find(c.options, c.source, c.text); got != c.want {
			t.Errorf("%q with options %#b on %q: %s, not %s", c.source, c.options, c.text, got, c.want)
		}
	}
}

func TestExactGroups(t *testing.T) {
	for source, want := range map[string]bool{
		`(.*)=(.*)`: true, `(yes|no)`: true, `(^|/)x`: true, `(ab)*`: true,
		`a`: false, `(a|ab)(c|bc)`: false, `(a*b)+`: false, `(.*)(a|$)`: false,
	} {
		e, err := CompileExact(Extended, source)
		if err != nil || e.HasExactGroup(1) != want {
			t.Errorf("%q: error %v, or the first group's exactness is not %v", source, err, want)
		}
	}
}

func TestFindSeesWhatCameBefore(t *testing.T) {
	e, err := CompileExact(Extended, `^a|\<b`)
	if err != nil {
		t.Fatal(err)
	}
	s := Searcher{Budget: 1 << 30}
	allocations := testing.AllocsPerRun(10, func() {
		if !s.Find(e, "aab b", 1) {
			t.Fatal("no match")
		}
	})
	if start, _ := s.Span(0); start != 4 || allocations != 0 {
		t.Errorf("the match is at %d, after %v allocations", start, allocations)
	}
}
