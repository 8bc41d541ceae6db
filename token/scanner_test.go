package token_test

import (
	"strings"
	"testing"

	"bysh/token"
)

func scan(text string) token.Scanner {
	return token.NewScanner(text, token.Pos{Line: 1}, new(token.Syntax))
}

func TestLongestOperator(t *testing.T) {
	for text, want := range map[string]string{
		";;&x": ";;&", ";;;": ";;", "&>>f": "&>>", "<<-E": "<<-", "<<<<": "<<<", ">>&": ">>", "((": "(", "|||": "||",
		"&\\\n&": "&&", ">-": ">",
	} {
		s := scan(text)
		if symbol, got := s.Operator(); got != want || symbol != token.LookupOperator(want) {
			t.Errorf("%q starts with operator %q, want %q", text, got, want)
		}
	}
}

func TestNameBytes(t *testing.T) {
	for c := range 256 {
		want := c == '_' || '0' <= c && c <= '9' || 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z'
		if token.IsNamePart(byte(c)) != want || token.IsNameStart(byte(c)) != (want && c > '9') {
			t.Errorf("byte %#x is in the wrong class", c)
		}
	}
}

func TestDecodeEscapes(t *testing.T) {
	for text, want := range map[string]string{
		`plain`: "plain", `\a\b\e\E\f\n\r\t\v`: "\a\b\x1b\x1b\f\n\r\t\v", `\\\'\"\?`: `\'"?`, `\z\`: `\z\`,
		`\101\1018\777`: "AA8\xff", `\x41\x4g\xg\x414`: "A\x04g\\xgA4", `\x{41}b`: "Ab", `a\0b`: "a", `a\x00b`: "a",
		`\u00e9\u20ac\U0001F600\u`: "é€😀\\u", `\ud800`: "\xed\xa0\x80", `\ca\cA\c?\c\\\c`: "\x01\x01\x7f\x1c\\c",
	} {
		if got := token.DecodeEscapes(text, false); got != want {
			t.Errorf("$'%s' is %q, want %q", text, got, want)
		}
	}
}

func TestHereDocument(t *testing.T) {
	for _, test := range []struct {
		text       string
		document   token.Document
		body, rest string
		end        token.DocumentEnd
	}{
		{"a\n E\nE\nb", token.Document{}, "a\n E\n", "b", token.AtDelimiter},
		{"\ta\n\t\tE\nb", token.Document{StripTabs: true}, "a\n", "b", token.AtDelimiter},
		{"a\\\nE\nE\n", token.Document{}, "a\\\nE\n", "", token.AtDelimiter},
		{"a\\\nE\nE\n", token.Document{Quoted: true}, "a\\\n", "E\n", token.AtDelimiter},
		{"a\nE) b", token.Document{InSubstitution: true}, "a\n", ") b", token.AtParenthesis},
		{"a\nE) b", token.Document{}, "a\nE) b\n", "", token.AtEndOfInput},
	} {
		s := scan(test.text)
		test.document.Delimiter = "E"
		body, end := s.HereDocument(test.document)
		if rest := s.Src[s.At:]; body != test.body || rest != test.rest || end != test.end {
			t.Errorf("%q: got %q, %q, %d; want %q, %q, %d", test.text, body, rest, end, test.body, test.rest, test.end)
		}
	}
}

// FuzzScanner checks that the cursor always advances, and that its position agrees with a plain count.
func FuzzScanner(f *testing.F) {
	f.Add("a\\\nb &\\\n& c\n\n<<E 'x'", "ali as ")
	f.Fuzz(func(t *testing.T, text, alias string) {
		if strings.Contains(text+alias, "\x00") {
			return
		}
		token.DecodeEscapes(text, false)
		s := scan(text)
		s.PushAlias("name", alias)
		for steps := 0; ; steps++ {
			c, _ := s.SkipBlanks()
			pos := s.Pos()
			if want := 1 + strings.Count(text[:pos.Offset], "\n"); int(pos.Line) != want || steps > len(text)+len(alias) {
				t.Fatalf("step %d is at %v, want line %d", steps, pos, want)
			}
			switch {
			case c == token.End:
				return
			case token.IsNamePart(c):
				s.Name()
			case c != '\n' && token.Metacharacters.Has(c):
				s.Operator()
			default:
				s.At++
			}
		}
	})
}
