package parser_test

import (
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"

	"bysh/ast"
	"bysh/ast/parser"
	"bysh/ast/printer"
	"bysh/token"
)

// commands returns what a parser reads before its first error.
func commands(p *parser.Parser) ([]ast.Command, *parser.Error) {
	var all []ast.Command
	for {
		list, err := p.Next()
		if err == io.EOF {
			return all, nil
		} else if err != nil {
			return all, err.(*parser.Error)
		}
		all = append(all, list.Commands...)
	}
}

func parse(text string, options parser.Options) ([]ast.Command, *parser.Error) {
	p := parser.New(text, 1)
	p.Options = options
	return commands(p)
}

// printed returns the commands of text in bash's layout on one line, or the first line of the error.
func printed(text string, options parser.Options) string {
	all, err := parse(text, options)
	if err != nil {
		return "error: " + strings.Join(err.Messages[:min(1, len(err.Messages))], "")
	}
	return strings.Join(strings.Fields(printer.Command(&ast.List{Commands: all})), " ")
}

func check(t *testing.T, options parser.Options, cases map[string]string) {
	t.Helper()
	for text, want := range cases {
		if got := printed(text, options); got != want {
			t.Errorf("%q\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestGrammar(t *testing.T) {
	check(t, parser.Options{}, map[string]string{
		"a&&\n\nb||c|\nd&e":                       "a && b || c | d & e",
		"! ! a; time -p ! b |& c; a | time b":     "a; time -p ! b 2>&1 | c; a | time b",
		"if a;then b;elif c;then d;fi>f":          "if a; then b; else if c; then d; fi; fi > f",
		"for x;{ a;}; for do do b; done":          `for x in "$@"; do a; done; for do in "$@"; do b; done`,
		"select x\nin in do\ndo a; done":          "select x in in do; do a; done",
		"for((;i<(1;2);))do a;done":               "for ((1; i<(1;2); 1)) do a; done",
		"case in in (esac|if) ;& a) b\nesac":      "case in in (esac | if) ;& a) b ;; esac",
		"((a)); ((a) ); ((a);(b))":                "((a)); ( ( a ) ); ( ( a ); ( b ) )",
		"{ { a; } }; if (a) then [[ b ]] fi":      "{ { a; }; }; if ( a ); then [[ -n b ]]; fi",
		"function f (a); a-b.c:d()\n((1))":        "function f () { ( a ) }; function a-b.c:d () { ((1)) }",
		"coproc a b; coproc a { b; }":             "coproc a b; coproc a { b; }",
		"{v}>f 2>&1>g a 3 >h >&-b 99999999999>i":  "a 3 b 99999999999 {v}> f 2>&1 > g > h 1>&- > i",
		"a[1 + 2]=x b+=(1 #c\n[k l]=2) c d[1 e]":  "a[1 + 2]=x b+=(1 [k l]=2) c d[1 e]",
		"i\\\nf a &\\\n& b; then c; f\\\ni":       "if a && b; then c; fi",
		"a $(case b in c) d;; esac # )\n)":        "a $(case b in c) d ;; esac)",
		"[[ a =~ ^(b c|d)|e$ && 1 < 2 ]]":         "[[ a =~ ^(b c|d)|e$ && 1 < 2 ]]",
		"[[ !(a) ||\n -f == ||  b != @(c| d) ]]":  "[[ ! ( -n a ) || -f == || b != @(c| d) ]]",
		"a <<A <<-'B'; b\n1\nA\n\t$2\n\tB":        "a <<A <<-'B' 1 A $2 B b",
		"a $(b <<E\n)\nE\n)":                      "a $(b <<E ) E )",
		"ec\x00ho \x00a\n\x00i\x00f b\nthen c;fi": "echo a; if b; then c; fi",
		"a `if` $((if) ) <<E\n$(if\nE":            "a `if` $((if) ) <<E $(if E",
	})
	check(t, parser.Options{Extglob: true}, map[string]string{"!(a|b c) +(<)": "!(a|b c) +(<)"})
	check(t, parser.Options{NoComments: true}, map[string]string{"a #b": "a #b"})
	check(t, parser.Options{Posix: true}, map[string]string{"time -v a | b": "time -v a | b"})
}

func TestErrors(t *testing.T) {
	for _, test := range []struct {
		text, want string
		incomplete bool
	}{
		{"a\nb )", "line 2: syntax error near unexpected token `)': `b )'", false},
		{"a >", "line 1: syntax error near unexpected token `newline': `a >'", false},
		{"a | ! b", "line 1: syntax error near unexpected token `!': `a | ! b'", false},
		{"a b=(c)", "line 1: syntax error near unexpected token `(': `a b=(c)'", false},
		{"a @(b)", "line 1: syntax error near unexpected token `(': `a @(b)'", false},
		{"f() {\n}", "line 2: syntax error near unexpected token `}': `}'", false},
		{"a $(fi)", "line 1: syntax error near unexpected token `fi': `a $(fi)'", false},
		{"for ((a;b)) { c; }", "line 1: syntax error: arithmetic expression required: syntax error: `((a;b))'", false},
		{"[[ a b ]]", "line 1: conditional binary operator expected", false},
		{"[[ -f ]]", "line 1: unexpected argument `]]' to conditional unary operator", false},
		{"[[ ( a ]]", "line 1: unexpected token `]]', expected `)'", false},
		{"if a", "line 2: syntax error: unexpected end of file", true},
		{"a &&\n", "line 2: syntax error: unexpected end of file", true},
		{"a \"\n\nb", "line 1: unexpected EOF while looking for matching `\"'", true},
		{"a ${b\n", "line 1: unexpected EOF while looking for matching `}'", true},
		{"a $(\n\nb", "line 4: unexpected EOF while looking for matching `)'", true},
		{"a=(\nb", "line 1: unexpected EOF while looking for matching `)'", true},
	} {
		_, err := parse(test.text, parser.Options{})
		if err == nil || err.Error() != test.want || err.Incomplete != test.incomplete {
			t.Errorf("%q: got %+v, want %q", test.text, err, test.want)
		}
	}
}

func TestErrorPlaceAndRecovery(t *testing.T) {
	p := parser.New("while a\ndo b; fi; c\nd\n", 1)
	_, err := commands(p)
	if err.SourceLine != "do b; fi; c" || err.Column != 7 || err.Opened != (token.Pos{Line: 1}) {
		t.Errorf("got %#v", err)
	}
	if rest, _ := commands(p); len(rest) != 1 || printer.Command(rest[0]) != "d" {
		t.Errorf("after the error came %v, want only d", rest)
	}
}

func withAliases(pairs ...string) parser.Options {
	return parser.Options{Alias: func(name string) (string, bool) {
		for i := 0; i < len(pairs); i += 2 {
			if pairs[i] == name {
				return pairs[i+1], true
			}
		}
		return "", false
	}}
}

func TestAliases(t *testing.T) {
	check(t, withAliases(
		"ls", "ls -l", "run", "env ", "ping", "pong 1", "pong", "ping 2", "begin", "{", "open", `echo "a`, "none", "",
		"two", "a\nb", "rem", "#", "num", "echo 2", "doc", "cat <<E",
	), map[string]string{
		"ls ls; \\ls; 'ls'; x=1 ls; >f ls": `ls -l ls; \ls; 'ls'; x=1 ls -l; ls -l > f`,
		"run run ls ls":                    "env env ls -l ls",
		"ping; none ls":                    "ping 2 1; ls -l",
		"begin ls; }":                      "{ ls -l; }",
		"open b\nc\" d":                    `echo "a b c" d`,
		"two c; rem d\ne":                  "a; b c; e",
		"a $(ls) <(run ls)":                "a $(ls -l) <(env ls -l)",
		"num>f":                            "echo 2 > f",
		"doc\nx\nE":                        "cat <<E x E",
		"case ls in ls) ls;; esac":         "case ls in ls) ls -l ;; esac",
		"f() { ls; }":                      "function f () { ls -l }",
	})
}

func TestLineOfSimpleCommand(t *testing.T) {
	for text, want := range map[string]int32{"\n\na": 3, "a b \\\nc": 1, "a \\\nb": 2, "a '\n' b": 2, "x='\n\n' a": 3, "a <<E\n\nE": 1} {
		if all, _ := parse(text, parser.Options{}); all[0].(*ast.Simple).Line != want {
			t.Errorf("%q is on line %d, want %d", text, all[0].(*ast.Simple).Line, want)
		}
	}
}

func TestReaderTakesOnlyWhatItNeeds(t *testing.T) {
	lines := []string{"# first", "a |", "b <<E\n", "text", "E", "c \\", "'d", "'", "unread"}
	var prompts []bool
	p := parser.NewReader(func(continued bool) (string, bool) {
		prompts = append(prompts, continued)
		return lines[len(prompts)-1], true
	}, 1)
	for _, want := range []string{"a |\nb <<E\ntext\nE\n", "c \\\n'd\n'\n"} {
		if _, err := p.Next(); err != nil || p.Text() != want {
			t.Fatalf("read %q, %v; want %q", p.Text(), err, want)
		}
	}
	if want := []bool{false, false, true, true, true, false, true, true}; !slices.Equal(prompts, want) || p.Position().Line != 9 {
		t.Errorf("prompts were %v, want %v; now at %v", prompts, want, p.Position())
	}
}

func TestSeek(t *testing.T) {
	const text = "a\n\nb \x00c\n # end\n"
	first, second := parser.New(text, 10), parser.New(text, 10)
	first.Next()
	second.Seek(first.Position())
	if second.AtEnd() {
		t.Error("at the end before the last command")
	}
	list, err := second.Next()
	if err != nil || printer.Command(list) != "b c" || list.Start.Line != 12 || !second.AtEnd() {
		t.Errorf("got %+v, %v", list, err)
	}
}

func TestUnendedDocumentWarns(t *testing.T) {
	var got string
	parse("a\nb <<E\nc\n", parser.Options{Warn: func(line int, message string) { got += fmt.Sprint(line, " ", message) }})
	if want := "3 here-document at line 2 delimited by end-of-file (wanted `E')"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestDroppedBodiesComeBackTheSame(t *testing.T) {
	text := "a 1; f() { !(b); c <<E\n$d\nE\n} >f; a 2\ng() { e <<E; }\nx\nE\n" + fmt.Sprintf(libraryFunction+libraryFunction, 1, 2)
	kept, _ := parse(text, parser.Options{KeepBodies: true})
	dropped, _ := parse(text, parser.Options{})
	for i, c := range dropped {
		if f, ok := c.(*ast.Function); ok {
			if (f.Body != nil) != (f.Name == "g") {
				t.Errorf("%s has the body %v", f.Name, f.Body)
			}
			f.Body, f.Source = parser.FunctionBody(f, nil), ""
		}
		if !reflect.DeepEqual(c, kept[i]) {
			t.Errorf("got\n%s\nwant\n%s", printer.Tree(c, text), printer.Tree(kept[i], text))
		}
	}
}

func TestTokens(t *testing.T) {
	tokens, err := parser.Tokens("if x=1 a $(b) 2>f; then ((1)) # c\nd <<E\ne\nE\nf \"g", parser.Options{})
	var got []string
	for _, tok := range tokens {
		got = append(got, tok.Kind.String()+" "+tok.Text)
	}
	want := []string{
		"reserved word if", "assignment x=1", "command name a", "word $(b)", "command name b", "operator )", "descriptor 2",
		"redirection >", "word f", "operator ;", "reserved word then", "arithmetic ((1))", "comment # c", "newline \n",
		"command name d", "redirection <<", "word E", "newline \n", "here-document e\nE\n", "command name f", "word \"g",
	}
	if !slices.Equal(got, want) || err == nil {
		t.Errorf("got %q, %v\nwant %q", got, err, want)
	}
}

func TestWalkEntersSubstitutions(t *testing.T) {
	all, _ := parse("x=(`a`) b \"${y:-$(c)}\" $((1 + $(d))) < <(e) <<E\n$(f)\nE", parser.Options{})
	var names string
	ast.Walk(all[0], func(n ast.Node) bool {
		if simple, ok := n.(*ast.Simple); ok {
			names += simple.Words[0].Raw
		}
		return true
	})
	if names != "bacdef" {
		t.Errorf("visited %q", names)
	}
}
