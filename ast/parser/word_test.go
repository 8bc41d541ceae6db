package parser_test

import (
	"fmt"
	"strings"
	"testing"

	"bysh/ast"
	"bysh/ast/parser"
	"bysh/ast/printer"
)

// sketch shows parts briefly: a Literal as <text>, a Quoted as 'text' and a Param as {name op operands}.
func sketch(parts []ast.Part) string {
	var b strings.Builder
	for _, part := range parts {
		switch part := part.(type) {
		case *ast.Literal:
			b.WriteString("<" + part.Text + ">")
		case *ast.Quoted:
			b.WriteString("'" + part.Text + "'")
		case *ast.DoubleQuoted:
			b.WriteString(`"` + sketch(part.Parts) + `"`)
		case *ast.Param:
			outline := strings.Split(printer.Tree(&ast.Word{Parts: []ast.Part{part}}, ""), "\n")[1]
			b.WriteString("{" + strings.TrimSpace(strings.TrimPrefix(outline, "  Param")))
			for _, w := range []*ast.Word{part.Index, part.Arg, part.Arg2} {
				if w != nil {
					b.WriteString(" " + sketch(w.Parts))
				}
			}
			b.WriteString("}")
		case *ast.ArithSubst:
			b.WriteString("((" + sketch(part.Expression.Parts) + "))")
		case *ast.CommandSubst:
			b.WriteString("$(" + printer.Command(part.Body) + ")")
		case *ast.ProcessSubst:
			b.WriteString("process(" + printer.Command(part.Body) + ")")
		}
	}
	return b.String()
}

// checkWords compares the words of the first command of each text.
func checkWords(t *testing.T, options parser.Options, cases map[string]string) {
	t.Helper()
	for text, want := range cases {
		all, err := parse(text, options)
		if err != nil {
			t.Errorf("%q: %v", text, err)
			continue
		}
		var got []string
		for _, w := range all[0].(*ast.Simple).Words {
			got = append(got, sketch(w.Parts))
		}
		if got := strings.Join(got, " "); got != want {
			t.Errorf("%q\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestWords(t *testing.T) {
	checkWords(t, parser.Options{}, map[string]string{
		`a\ b'c'$'\x41'$"d"$ e#\é\`:          `<a>' '<b>'c''A'"<d>"<$> <e#>'é'<\>`,
		"a\\\nb \"c\\\nd\" $e\\\nf":          `<ab> "<cd>" {ef}`,
		`"\a\$\"'$" $10$$$_a`:                `"<\a$"'$>" {1}<0>{$}{_a}`,
		`${#} ${##} ${#a} ${#-b} ${###}`:     `{#} {# length} {a length} {# - <b>} {# ## }`,
		`${!} ${!a} ${!a*} ${!a[@]} ${!#}`:   `{!} {!a} {a[*] names} {a[@] keys} {!#}`,
		`${a[b[1] + 1]:=c d} ${a:-{b}c}`:     `{a := <b[1] + 1> <c d>} {a :- <{b>}<c}>`,
		`"${a-'b}'\}\c}" "${a#'b}'\c}"`:      `"{a - <'b}'}\c>}" "{a # 'b}''c'}"`,
		`"${a+"b\c"$'\x41'}"`:                `"{a + "<bc>"'A'}"`,
		`${a////b} ${a/#/b} ${a/b\//c/}`:     `{a // </> <b>} {a /#  <b>} {a / <b>'/' <c/>}`,
		`${a:b?1:2:3} ${a: -1} ${a::$b}`:     `{a slice <b?1:2> <3>} {a slice < -1>} {a slice  {b}}`,
		`${a^^} ${a@Q} ${a b} ${a:} ${}`:     `{a ^^ } {a @ <Q>} {a bad substitution} {a bad substitution} {bad substitution}`,
		`$((a['k']+"$b"*(1))) $[a[1]]`:       `((<a[>'k'<]+>"{b}"<*(1)>)) ((<a[1]>))`,
		`$((a) ) $((a);b) x<(a)y`:            `$(( a )) $(( a ); b) <x>process(a)<y>`,
		"`a \\`b\\` \\$c` \"`a \\\"b\\\"`\"": "$(a `b` $c) \"$(a \"b\")\"",
		`a[$i j]x`:                           `<a[>{i}< j]x>`,
		`local a=$b c[1]=d e=(f  g)`:         `<local> <a=>{b} <c[1]=d> 'e=(f  g)'`,
		`eval a=( $b  c ) d=(1)+2`:           `<eval> <a=(>{b}< c)> <d=(1)+2>`,
	})
}

func TestDeclarationArguments(t *testing.T) {
	all, _ := parse("declare -a a[1]+=$b c=([k]+=v w) d", parser.Options{})
	words := all[0].(*ast.Simple).Words
	if a := words[2].Assign; a.Name != "a" || a.Index.Raw != "1" || !a.Append || a.Value.Raw != "$b" {
		t.Errorf("scalar is %+v", a)
	}
	if e := words[3].Assign.Elements; len(e) != 2 || e[0].Key.Raw != "k" || !e[0].Append || e[0].Value.Raw != "v" || e[1].Key != nil {
		t.Errorf("elements are %+v", e)
	}
	if words[1].Assign != nil || words[4].Assign != nil {
		t.Error("a plain argument is an assignment")
	}
}

func TestFragments(t *testing.T) {
	word, err := parser.Word("a b;<(c)'d'$e", 1, parser.Options{})
	if want := "<a b;<(c)>'d'{e}"; err != nil || sketch(word.Parts) != want {
		t.Errorf("Word gave %v, %v; want %s", word, err, want)
	}
	word, err = parser.Template(`"\"'$a' \$ ${b`, 1, parser.Options{})
	if want := `<"\"'>{a}<' $ >{bad substitution}`; err != nil || sketch(word.Parts) != want {
		t.Errorf("Template gave %s, %v; want %s", sketch(word.Parts), err, want)
	}
	elements, err := parser.Elements("a\n[1]=b # c", 1, parser.Options{})
	if err != nil || len(elements) != 2 || elements[1].Key.Raw != "1" {
		t.Errorf("Elements gave %v, %v", elements, err)
	}
	if _, err := parser.Elements("a) b", 1, parser.Options{}); err == nil {
		t.Error("Elements took a parenthesis")
	}
}

func TestNestingLimit(t *testing.T) {
	for _, form := range [][3]string{
		{"{ ", "a", "; }"}, {"(", "a", " )"}, {"a $(", "b", ")"}, {"$(", "b", ")"}, {`"${a:-`, "b", `}"`},
		{"$((", "1", "))"}, {"a[$(", "b", ")]"}, {"f() { ", "a", "; }"}, {"if a; then ", "b", "; fi"},
	} {
		nest := func(depth int) string {
			return strings.Repeat(form[0], depth) + form[1] + strings.Repeat(form[2], depth)
		}
		if _, err := parse(nest(parser.MaxDepth), parser.Options{}); err != nil {
			t.Errorf("%q at the limit: %v", form[0], err)
		}
		if _, err := parse(nest(parser.MaxDepth+1), parser.Options{}); err == nil || !strings.Contains(err.Error(), "nested more than 2000") {
			t.Errorf("%q past the limit: %v", form[0], err)
		}
	}
	if _, err := parse("[[ "+strings.Repeat("! ( ", 5000), parser.Options{}); !strings.Contains(err.Error(), "nested") {
		t.Errorf("deep test: %v", err)
	}
}

// Each of these would outlast the test's timeout if the work were exponential or quadratic.
func TestLargeInput(t *testing.T) {
	const n = 100_000
	for name, text := range map[string]string{
		"retries":        strings.Repeat("$((", 200) + "a" + strings.Repeat(") )", 200),
		"failed retries": strings.Repeat("$((if ", 200) + strings.Repeat(") )", 200),
		"words":          strings.Repeat("a \\\n", n),
		"parts":          `"` + strings.Repeat(`$a\"`, n) + `"`,
		"branches":       "if a; then b; " + strings.Repeat("elif a; then b; ", n/10) + "fi",
		"aliases":        strings.Repeat("x;", n),
	} {
		if _, err := parse(text, withAliases("x", "y z")); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestMultiplyingAliasesStop(t *testing.T) {
	_, err := parse("a", parser.Options{Alias: func(name string) (string, bool) {
		return fmt.Sprintf("%sa;%[1]sa", name), len(name) < 40
	}})
	if err == nil || !strings.Contains(err.Error(), "aliases in one command") {
		t.Errorf("got %v", err)
	}
}
