package regex

import (
	"math/rand"
	"regexp"
	"slices"
	"strings"
	"testing"

	"bysh/runtime/pattern"
)

func mustCompile(t testing.TB, text string, flags pattern.Flags) *Regexp {
	r, err := Compile(text, flags)
	if err != nil {
		t.Fatalf("%q: %v", text, err)
	}
	return r
}

// describe joins the match and its groups with bars.
func describe(r *Regexp, s string) string {
	spans, ok := r.Match(s, nil)
	if !ok {
		return "no match"
	}
	groups := make([]string, r.Groups()+1)
	for i := range groups {
		if groups[i] = "unset"; spans[2*i] >= 0 {
			groups[i] = s[spans[2*i]:spans[2*i+1]]
		}
	}
	return strings.Join(groups, "|")
}

func TestMatch(t *testing.T) {
	for _, c := range [][3]string{
		{"", "a", ""},
		{"a|ab|abc", "xabcd", "abc"},
		{"(a|ab)(c|bcd)", "abcd", "abcd|a|bcd"},
		{"^(.*)/(.*)$", "a/b/c\nd", "a/b/c\nd|a/b|c\nd"},
		{"(a)|(b)", "b", "b|unset|b"},
		{"(a|b)*c", "abc", "abc|b"},
		{"(a*)*b", "aab", "aab|aa"},
		{"^([0-9]{1,3}\\.){3}[0-9]+$", "10.0.255.1", "10.0.255.1|255."},
		{"a{,2}", "aaa", "aa"},
		{"^.{2}$", "éé", "éé"},
		{"^(.*)é", "ééa", "éé|é"},
		{"^.*$", "a\xff", "no match"},
		{"a\xff+", "a\xff\xff", "a\xff\xff"},
		{`(\w+) \1\b`, "ab a cd cde ef ef", "ef ef|ef"},
		{`\<b\S*\>`, "ab bc.", "bc"},
		{`a+\B`, "aaa", "aa"},
		{`[]\-]+`, `a]\-`, `]\-`},
		{"[^[:space:][.a.]]+", "a bé a", "bé"},
		{`a)\d`, "a)d", "a)d"},
		{"a^b|a$b", "a\nb", "no match"},
	} {
		if got := describe(mustCompile(t, c[0], pattern.UTF8), c[1]); got != c[2] {
			t.Errorf("%q on %q = %q, want %q", c[0], c[1], got, c[2])
		}
	}
	if got := describe(mustCompile(t, `(é[a-c])\1[[:upper:]]`, pattern.UTF8|pattern.FoldCase), "ÉBébx"); got != "ÉBébx|ÉB" {
		t.Errorf("ignoring case, got %q", got)
	}
	if got, _ := mustCompile(t, "^..", 0).Match("é", []int{7}); !slices.Equal(got, []int{7, 0, 2}) {
		t.Errorf("in the C locale, got %v", got)
	}
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]error{
		"*a": errRepeat, "a|+": errRepeat, "^*": errRepeat, "(?:a)": errRepeat, "{": errRepeat,
		"(a": errParen, "a{1": errBrace, "a{}": errInterval, "a{2,1}": errInterval, `a\`: errBackslash,
		"[a": errBracket, "[]": errBracket, "[z-a]": errRange, "[a-c-e]": errRange, "[[:word:]]": errClass,
		"[[.ab.]]": errCollation, `(a\1)`: errReference, `(a)|\1`: errReference,
		"a{32768}": errTooBig, "((ab){9999}){9999}": errTooBig, strings.Repeat("(", 100_000): errTooBig,
	} {
		if _, err := Compile(text, 0); err != want {
			t.Errorf("%.30q gave %v, want %v", text, err, want)
		}
	}
}

func TestAppendQuoted(t *testing.T) {
	for before, want := range map[string]string{"": `\.a`, "[x]": `\.a`, `\[`: `\.a`, "[": ".a", "[^]": ".a", "[[:digit:]": ".a"} {
		if got := string(AppendQuoted([]byte(before), ".a")); got != before+want {
			t.Errorf("after %q, got %q", before, got)
		}
	}
}

// Without the memo, these would take exponential or quadratic time.
func TestHardExpressionsFinish(t *testing.T) {
	for text, size := range map[string]int{
		"(a|aa)+b": 100_000, "(a*)*b": 100_000, "[a-z]+b": 300_000, ".*.*.*.*.*b": 100_000, "(a?){40}a{40}b": 500, `(a|aa)+\1b`: 200,
	} {
		if _, ok := mustCompile(t, text, 0).Match(strings.Repeat("a", size), nil); ok {
			t.Errorf("%q matched", text)
		}
	}
}

func randomExpression(random *rand.Rand, depth int) (text string) {
	pick := func(from ...string) string { return from[random.Intn(len(from))] }
	for range 1 + random.Intn(3) {
		if depth > 0 && random.Intn(3) == 0 {
			text += "(" + randomExpression(random, depth-1) + pick("", "|", "|$", "|^a", "|"+randomExpression(random, depth-1)) + ")"
		} else {
			text += pick("a", "b", "é", ".", "[ab]", "[^a]")
		}
		text += pick("", "", "", "*", "+", "?", "{2}", "{1,2}", "{2,}")
	}
	return text
}

func TestAgreesWithStandardLibrary(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	for range 2000 {
		text := randomExpression(random, 2)
		ours, theirs := mustCompile(t, text, pattern.UTF8), regexp.MustCompilePOSIX(text)
		for range 5 {
			s := ""
			for range random.Intn(12) {
				s += string([]rune("aabcé")[random.Intn(5)])
			}
			got, _ := ours.Match(s, nil)
			if want := theirs.FindStringIndex(s); !slices.Equal(got[:min(2, len(got))], want) {
				t.Fatalf("%q on %q = %v, want %v", text, s, got, want)
			}
		}
	}
}

func FuzzRegex(f *testing.F) {
	f.Add(`^(a|b*)+\1[^[:alpha:]-]{1,2}\b`, "abb1é", uint8(pattern.UTF8))
	f.Add(`(.*)(x|$)`, "\xffX", uint8(pattern.FoldCase))
	f.Fuzz(func(t *testing.T, text, s string, flags uint8) {
		if len(text) > 40 || len(s) > 24 {
			t.Skip()
		}
		if got := describe(mustCompile(t, string(AppendQuoted(nil, s)), 0), s); got != s {
			t.Errorf("quoted text matched %q", got)
		}
		r, err := Compile(text, pattern.Flags(flags))
		if err != nil || len(r.code) > 500 {
			return
		}
		describe(r, s) // panics on a span out of range
		spans, ok := r.Match(s, nil)
		m := matcher{Regexp: r, text: s, best: make([]int, 2*r.groups+2), budget: unbounded, memo: newMemo(r, len(s))}
		if m.search() != ok || ok && !slices.Equal(spans[:2], m.best[:2]) {
			t.Errorf("got %v, but %v with the memo", spans, m.best)
		}
	})
}

var hotCases = [][2]string{
	{"^([0-9.]+) [A-Z]+ /([a-z]+)/", "192.168.10.200 GET /images/logo.png 200 5120"},
	{"^-?[0-9]+$", "123456"},
	{"^[[:space:]]*([^=]+)=(.*)$", "  some_key=a value of some length"},
	{"(ERROR|WARN): (.*) at ([0-9]+)", "2024-01-01 10:00:00 WARN: disk is nearly full at 95"},
}

func TestMatchingDoesNotAllocate(t *testing.T) {
	spans := make([]int, 0, 16)
	for _, c := range hotCases {
		r, ok := mustCompile(t, c[0], pattern.UTF8), false
		if n := testing.AllocsPerRun(10, func() { _, ok = r.Match(c[1], spans) }); n != 0 || !ok {
			t.Errorf("%q: matched is %v, with %v allocations", c[0], ok, n)
		}
	}
}

func BenchmarkMatch(b *testing.B) {
	spans := make([]int, 0, 16)
	for _, c := range hotCases {
		r := mustCompile(b, c[0], pattern.UTF8)
		b.Run(c[0], func(b *testing.B) {
			for b.Loop() {
				r.Match(c[1], spans)
			}
		})
	}
}
