package parser_test

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"bysh/ast"
	"bysh/ast/parser"
	"bysh/ast/printer"
	"bysh/token"
)

// FuzzParser checks that any text, in any dialect, gives a tree that can be walked and printed, or an error,
// and that reading it line by line makes no difference. Nothing is run.
func FuzzParser(f *testing.F) {
	for i, seed := range []string{
		fmt.Sprintf(libraryFunction, 1), "a <<E $(b <<F\nc\nF\n)\n${d:-`e`}\nE\n", "x y \"$((a) )\" $'\\n' ${a[1]/b/c}",
		"[[ a =~ (b) && ! -f c ]]; for ((;;)) { coproc a; }", "declare a=([1]=2 3) {b}>&- |& time z", "q a\" | y >>& f &",
	} {
		f.Add(seed, uint8(i))
	}
	f.Fuzz(func(t *testing.T, text string, flags uint8) {
		var options parser.Options
		if flags&8 != 0 {
			options = withAliases("x", "y ", "y", "x;\n{", "z", "$(x", "q", "a \"", "d", "a <<E\n", "e", ")")
		}
		options.Syntax = []*token.Syntax{nil, nil, nil, &clash, &xssh, &bsh, &minishell, &ish}[flags&7]
		options.Extglob, options.Posix, options.NoComments = flags&16 != 0, flags&32 != 0, flags&64 != 0
		options.KeepBodies = options.Syntax != nil
		parser.Tokens(text, options)
		parser.Word(text, 1, options)
		parser.Template(text, 1, options)
		parser.Elements(text, 1, options)

		text += "\n"
		lines := strings.SplitAfter(text, "\n")
		byLine := parser.NewReader(func(bool) (line string, ok bool) {
			line, lines = lines[0], lines[min(1, len(lines)-1):]
			return line, line != ""
		}, 1)
		whole := parser.New(text, 1)
		whole.Options, byLine.Options = options, options
		if a, b := describe(whole), describe(byLine); a != b && !(flags&8 != 0 && strings.Contains(text, "\x00")) {
			t.Fatalf("as text:\n%s\nby line:\n%s", a, b)
		}
	})
}

func describe(p *parser.Parser) string {
	var b strings.Builder
	for {
		list, err := p.Next()
		if err == io.EOF {
			return b.String()
		} else if err != nil {
			fmt.Fprintln(&b, err)
			continue
		}
		ast.Walk(list, func(n ast.Node) bool { fmt.Fprint(&b, n.Extent().Start.Line); return true })
		printer.Tree(list, "")
		printer.Source(list)
		fmt.Fprintln(&b, printer.Command(list))
	}
}
