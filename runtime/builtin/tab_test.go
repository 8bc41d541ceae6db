package builtin

import (
	"strings"
	"testing"

	"bysh/runtime"
)

// In each line, ^ marks the cursor. The answer is the function's arguments, then COMP_WORDS with the current one marked.
func TestCompletionSeesTheCommandAtTheCursor(t *testing.T) {
	for _, test := range []struct{ line, want string }{
		{"^", ",, "},
		{"c a^", "c,a,c c|^a"},
		{"c a ^", "c,,a c|a|^"},
		{"c --o=^", "c,,--o c|--o|^="},
		{"c --o=v^", "c,v,= c|--o|=|^v"},
		{"c a:=b^", "c,b,:= c|a|:=|^b"},
		{"c a@b^", "c,@b,@ c|a|@|^b"},
		{`c "a b^`, `c,a b,c c|^"a b`},
		{`c a"b c"d^`, `c,a"b c"d,c c|^a"b c"d`},
		{`c a\ b^`, `c,a\ b,c c|^a\ b`},
		{"c a^b cd", "c,a,c c|^ab|cd"},
		{"c a ^ b", "c,,a c|a|^b"},
		{"c a ^  b", "c,,a c|a|^|b"},
		{"x=1 c a^", "c,a,c c|^a"},
		{"a; c b^; d", "c,b,c c|^b"},
		{"a $(c b^", "c,b,c c|^b"},
		{"c 2>&1 ';' b^", "c,b,';' c|2|>&|1|';'|^b"},
	} {
		sh := new(runtime.Shell)
		sh.Family = &runtime.Family{Symbols: runtime.NewSymbols()}
		cursor, line := strings.Index(test.line, "^"), strings.Replace(test.line, "^", "", 1)
		start, end := commandAround(line, cursor)
		c := completing{sh: sh}
		c.split(line[start:end], cursor-start)
		got := strings.Join(c.arguments(), ",") + " "
		if c.current >= 0 {
			c.words[c.current] = "^" + c.words[c.current]
		}
		if got += strings.Join(c.words, "|"); got != test.want {
			t.Errorf("%s: got %q, want %q", test.line, got, test.want)
		}
	}
}

func TestEveryBuiltinHasHelp(t *testing.T) {
	for _, b := range bash {
		if topicNamed(b.Name).text == "" {
			t.Errorf("no help for %s", b.Name)
		}
	}
}

func TestRespelling(t *testing.T) {
	for typed, want := range map[string]bool{"dcos": true, "doc": true, "doocs": true, "dacs": true, "do": false, "cods": false} {
		if isMisspeltAs("docs", typed) != want {
			t.Errorf("%s for docs: want %v", typed, want)
		}
	}
}
