package pattern

import (
	"strings"
	"sync"
	"testing"
)

func TestMatch(t *testing.T) {
	for _, c := range []struct {
		pattern string
		flags   Flags
		yes, no string // subjects, separated by spaces
	}{
		{"a*b", 0, "ab axb abb", "a ba abx"},
		{"ab*ba", 0, "abba", "aba"},
		{"5??", 0, "500 5é", "50 5000"},
		{"5??", UTF8, "5éé 5\xff\xfe", "5é"},
		{"\xc3?", UTF8, "é", "a"},
		{"*.[ch]", 0, "a.c .h", "a.o a.cc"},
		{"*[!0-9]*", 0, "1a2 é", "123"},
		{`\*\`, 0, `*\`, `a\ *`},
		{"[]a]", 0, "] a", "b"},
		{"[^]a]", 0, "b", "] a"},
		{"[a-]", 0, "a -", "b"},
		{`[a\-c\]]`, 0, "a - ]", `b \`},
		{"[z-a]", 0, "", "a m z"},
		{"[a*", 0, "[a [abc", "a"},
		{"[!]", 0, "[!]", "a"},
		{"[[:alpha:]]", UTF8, "a é", "1 \xe9"},
		{"[[:nope:]x]", 0, "x", "n :"},
		{"[[:digit:]-z]", 0, "1 - z", "a"},
		{"[_-[:alnum:]]", 0, "a] :]", "a _"},
		{"[[:alpha]", 0, "[ a :", "b"},
		{"[[=a=][.hyphen.][.x.]-z]", 0, "a - y", "b ."},
		{"É[a-c]", UTF8 | FoldCase, "éB Éb", "eb"},
		{"[[:upper:]]", FoldCase, "A", "a"},
		{"@(a|b)", 0, "@(a|b)", "a"},
		{"@(a|b", Extended, "@(a|b", "a"},
		{"?(-)+([0-9])", Extended, "1 -12", "- --1"},
		{"@([|)]|a(b|c))", Extended, "| ) a(b|c)", "ab"},
		{"!(*.c|*.h)", Extended, "a.o c", "a.c .h"},
		{"a!(b)c", Extended, "ac abbc", "abc"},
		{"!(!(a))", Extended, "a", "b aa"},
	} {
		p := Compile(c.pattern, c.flags)
		for want, subjects := range map[bool]string{true: c.yes, false: c.no} {
			for _, s := range strings.Fields(subjects) {
				if p.Match(s) != want {
					t.Errorf("%q matches %q: %v", c.pattern, s, !want)
				}
			}
		}
	}
}

func TestMatchName(t *testing.T) {
	for text, want := range map[string]bool{
		".*": true, `\.?`: true, "@(.a|b)": true, "?(x).a": true,
		"*": false, "*.a": false, "?a": false, "[.]a": false, "!(b)": false, "*(?)": false,
	} {
		if Compile(text, Extended).MatchName(".a") != want {
			t.Errorf("%q matches .a: %v", text, !want)
		}
	}
}

func TestHasMeta(t *testing.T) {
	for text, want := range map[string]bool{"a*": true, "[a]": true, "+(a)": true, "[": false, "][": false, "[a/b]": false, `\*`: false, "a+b": false} {
		if HasMeta(text, true) != want {
			t.Errorf("HasMeta(%q) = %v", text, !want)
		}
	}
	if HasMeta("+(a)", false) {
		t.Error("a group counts without extglob")
	}
}

// A matcher that backtracks would not finish these.
func TestHardPatternsFinish(t *testing.T) {
	for text, size := range map[string]int{
		"*a*a*a*a*a*a*b": 200_000, "+(a|aa)b": 200_000, "*(*(*(a)))b": 200_000,
		"*!(*a)b": 500, "*!(*!(*!(*!(*!(*a)))))b": 100,
		strings.Repeat("+(", 1500) + "b" + strings.Repeat(")", 1500): 100,
		strings.Repeat("[", 100_000):                                 100,
	} {
		p, s := Compile(text, Extended), strings.Repeat("a", size)
		if start, _ := p.Find(s[:min(size, max(size/10, 60))]); start >= 0 || p.Match(s) || p.Prefix(s, true) >= 0 || p.Suffix(s, true) >= 0 {
			t.Errorf("%.30q matched", text)
		}
	}
}

func TestLargeAutomaton(t *testing.T) {
	long := strings.Repeat("ab", 50)
	if start, end := Compile("+("+long+"|c)", Extended).Find("ab" + "x" + long + "cx"); start != 3 || end != 104 {
		t.Errorf("found %d to %d", start, end)
	}
	if start, end := Compile("+(a)b", Extended).Find(strings.Repeat("a", 500) + "xaab"); start != 501 || end != 504 {
		t.Errorf("after many false starts, found %d to %d", start, end)
	}
}

func TestConcurrentUse(t *testing.T) {
	p := Compile("+(a|b)!(c)d", Extended)
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			for range 500 {
				if p.Suffix("xabd", true) != 1 || !p.Match("abxd") {
					t.Error("wrong result")
					return
				}
			}
		})
	}
	group.Wait()
}

var hotPatterns = []string{"*/", "/*", ".*", "*.[ch]", "*[!0-9]*", "[![:space:]]*", "5??", "+([a-z/])", "!(*.o)"}

const hotSubject = "/usr/local/src/project/main.c"

func TestMatchingDoesNotAllocate(t *testing.T) {
	for _, text := range hotPatterns {
		p := Compile(text, Extended|UTF8)
		if n := testing.AllocsPerRun(10, func() {
			p.Match(hotSubject)
			p.Prefix(hotSubject, true)
			p.Suffix(hotSubject, false)
			p.Find(hotSubject)
		}); n != 0 {
			t.Errorf("%q allocates %v times", text, n)
		}
	}
}

func BenchmarkPattern(b *testing.B) {
	for _, text := range hotPatterns {
		p := Compile(text, Extended|UTF8)
		b.Run("prefix "+text, func(b *testing.B) {
			for b.Loop() {
				p.Prefix(hotSubject, true)
			}
		})
		b.Run("compile "+text, func(b *testing.B) {
			for b.Loop() {
				Compile(text, Extended|UTF8)
			}
		})
	}
}
