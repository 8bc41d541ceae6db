package history

import (
	"os"
	"strings"
	"testing"
)

func sample(s settings) *List {
	return listOf(s, "ls -l /usr/lib/x.tar.gz", `grep "a b" $(cat f g) file.c 2>&1 >out|wc -l`, "echo one two three two")
}

func expanded(l *List, line, earlier string) string {
	x, err := l.Expand(line, earlier)
	if err != nil {
		return "error: " + err.Error()
	}
	return x.Line
}

// Each line of the file is an input, a tab, and what bash 5.2 makes of it.
func TestExpansionsMatchBash(t *testing.T) {
	data, err := os.ReadFile("testdata/expansions.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		input, want, _ := strings.Cut(strings.TrimSuffix(line, "\n"), "\t")
		if got := expanded(sample(settings{}), input, ""); got != want {
			t.Errorf("%s: got %q, want %q", input, got, want)
		}
	}
}

func TestExpansionInContext(t *testing.T) {
	for _, c := range []struct {
		settings            settings
		earlier, line, want string
	}{
		{settings{"histchars": "@%"}, "", "!! @$", "!! two"},
		{settings{"histchars": "@%"}, "", "%one%1", "echo 1 two three two"},
		{settings{"histchars": ""}, "", "!!", "!!"},
		{settings{"extglob": "on"}, "", "ls !(a)", "ls !(a)"},
		{settings{"posix": "on"}, "", `"!$ $(echo !$)" !$`, `"!$ $(echo !$)" two`},
		{nil, "echo 'a\n", "!$' !$", "!$' two"},
		{nil, "cat <<E\n", "!$", "!$"},
		{nil, "", "ab" + strings.Repeat(" !#", 40), "error: history expansion is too long"},
	} {
		if got := expanded(sample(c.settings), c.line, c.earlier); got != c.want {
			t.Errorf("%q: got %.80q, want %q", c.line, got, c.want)
		}
	}
	if x, _ := sample(nil).Expand("!!:0:p", ""); x != (Expansion{"echo", true, true}) {
		t.Errorf(":p gave %+v", x)
	}
}

func FuzzExpand(f *testing.F) {
	f.Add(`a $(b "c") <<E`+"\nx", `!!:1-$:gs/a/&&/:q !?b?% "!#:h"`)
	f.Add("a", "^a^b^:x")
	f.Fuzz(func(t *testing.T, entry, line string) {
		x, err := listOf(settings{}, entry).Expand(line, "")
		if (err != nil || !x.Changed) && x.Line != line && line[0] != '^' {
			t.Fatalf("%q became %q", line, x.Line)
		}
	})
}
