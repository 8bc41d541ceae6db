package printer_test

import (
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"bysh/ast"
	"bysh/ast/parser"
	"bysh/ast/printer"
)

func first(t *testing.T, text string, line int, options parser.Options) *ast.List {
	t.Helper()
	p := parser.New(text, line)
	p.Options = options
	list, err := p.Next()
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return list
}

func body(t *testing.T, text string) ast.Command {
	t.Helper()
	return parser.FunctionBody(first(t, "f() "+text, 1, parser.Options{}).Commands[0].(*ast.Function), nil)
}

// The expected texts are what bash 5.2 prints.
func TestFunction(t *testing.T) {
	for text, want := range map[string]string{
		"{ a & b; c; } >f":                      "    a & b;\n    c\n} > f",
		"(a; b)":                                "    ( a;\n    b )\n}",
		"{ if a; then b; else c & fi; }":        "    if a; then\n        b;\n    else\n        c &\n    fi\n}",
		"for i; do a; done":                     "    for i in \"$@\";\n    do\n        a;\n    done\n}",
		"until a; do { b; }; done":              "    until a; do\n        { \n            b\n        };\n    done\n}",
		"case a in b|c) d;; e) ;& esac":         "    case a in \n        b | c)\n            d\n        ;;\n        e)\n\n        ;&\n    esac\n}",
		"{ g() { a; }; }":                       "    function g () \n    { \n        a\n    }\n}",
		"{ a <<\\E; b; c\nx\nE\n}":              "    a <<'E'\nx\nE\n\n    b;\n    c\n}",
		"{ a <<E | b\nx\nE\n}":                  "    a <<E |\nx\nE\n  b\n}",
		"{ a >&2 <&- <>f 3<&4- >&g &>h; }":      "    a 1>&2 0>&- 0<> f 3<&4- >&g &> h\n}",
		"{ a=( 1  2 ) $'b\\'' $\"c\" `d  e`; }": "    a=(1 2) 'b'\\''' \"c\" `d  e`\n}",
		"{ a '$(b  c)'\"$(b  c;\nd\ne)\"; }":    "    a '$(b  c)'\"$(b c; d\ne)\"\n}",
	} {
		if got := printer.Function("f", body(t, text)); got != "f () \n{ \n"+want {
			t.Errorf("%q\n got %q\nwant %q", text, got, want)
		}
	}
}

func TestExported(t *testing.T) {
	got := printer.Exported(body(t, "{ a; if b; then c; fi; }"))
	if want := "() {  a;\n if b; then\n c;\n fi\n}"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestCommand(t *testing.T) {
	got := printer.Command(first(t, "{ a;b;}|while c;do d;e;done", 1, parser.Options{}))
	if want := "{ a; b; } | while c; do\n    d; e;\ndone"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestTree(t *testing.T) {
	const text = "ls \"$d\"/* |\n wc >f"
	const want = `List 1:1
  Pipeline 1:1
    Simple 1:1
      Word 1:1 "ls"
      Word 1:4
        DoubleQuoted
          Param d
        Literal "/*"
    Simple 2:2
      Word 2:2 "wc"
      Redirect 2:5 >
        Word 2:6 "f"
`
	if got := printer.Tree(first(t, text, 1, parser.Options{}), text); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

// grammar lists the forms of each symbol, the simplest first. C is a command, L a list, W a word,
// "_" a blank and "~" a place where a newline may stand.
var grammar = map[rune][]string{
	'_': {" ", " ", " ", " \\\n"},
	'~': {" ", "\n", " # note\n\n"},
	'L': {"~C;~", "~C\n", "~C &~", "~C;L", "~C <<E\n$x $(a\nb)\nE\n", "~a <<-'E' &&\n\t$(\n\tE\nC\n"},
	'C': {
		"a", "a_W_W", "x=W_>_W_a", "x=(~W~[1]=W~)", "local_y=(W~W)", "ali_W", "S_&&~S", "S_|~S", "S |&~S", "! S", "time -p S", "S",
	},
	'S': {
		"b", "a_W 2>&1", "( L)", "{ L} <_W", "if L then L fi", "if L then L elif L then L else L fi", "while L do L done",
		"for i in_W_W;~do L done", "for ((i = 0; i < $(a);))~{ L}", "case W in~W_|_b) L;;~(c)~;&~esac", "f()~{ L}",
		"[[~W ==_W &&~! (~-f W ) ]]", "((1 +\n$x))", "coproc n { L}",
	},
	'W': {"w", "'q\nr'", "\"$x $(L)\"", "$(L)", "<(L)", "`ali\nb`", "${x:-W}", "$((1 + $(L)))", "$'\\n'\\;", "u\\\nv$(L)"},
}

func generate(random *rand.Rand, form string, depth int) string {
	var b strings.Builder
	for _, symbol := range form {
		if forms := grammar[symbol]; forms == nil {
			b.WriteRune(symbol)
		} else if depth == 0 {
			b.WriteString(generate(random, forms[0], 0))
		} else {
			b.WriteString(generate(random, forms[random.IntN(len(forms))], depth-1))
		}
	}
	return b.String()
}

var (
	columns     = regexp.MustCompile(`(\d+):\d+`)
	otherLines  = regexp.MustCompile(`(List|Word|Redirect) \d+`)
	aliasedOnce = parser.Options{Alias: func(name string) (string, bool) { return "real 'x y'", name == "ali" }}
)

// shape is the outline of a tree with only the lines that matter when it runs.
func shape(n ast.Node) string {
	return otherLines.ReplaceAllString(columns.ReplaceAllString(printer.Tree(n, ""), "$1"), "$1")
}

func TestSourceParsesToTheSameTree(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 1500 {
		text := generate(random, "{ L}", 7)
		tree := first(t, text, 5, aliasedOnce)
		source := printer.Source(tree)
		if got, want := shape(first(t, source, 5, parser.Options{Extglob: true})), shape(tree); got != want {
			t.Fatalf("%s\nwas printed as\n%s\nwhich is\n%s\nand not\n%s", text, source, got, want)
		}
	}
}

func TestFunctionParsesToTheSameText(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 500 {
		text := generate(random, "{ L}", 6)
		once := printer.Function("f", body(t, text))
		if twice := printer.Function("f", body(t, once[len("f ()"):])); strings.ReplaceAll(twice, ";", "") != strings.ReplaceAll(once, ";", "") {
			t.Fatalf("%s\nwas printed as\n%s\nand then as\n%s", text, once, twice)
		}
	}
}
