package parser_test

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"bysh/ast"
	"bysh/ast/parser"
	"bysh/ast/printer"
)

// variedCommands has commands of many sizes, and functions whose trees can and cannot be dropped.
func variedCommands() string {
	var text strings.Builder
	for _, size := range []int{1, 300, 2, 40, 700, 5} {
		lines := strings.Repeat("a=\"$b ${c:-d}\" e f >g; h\ncase $i in\nj|k) l; m ;;\nn) o <<E\n$(p\nq)\nE\n;;\nesac\n", size)
		fmt.Fprintf(&text, "if r %d; then\n%sfi\ns t\n", size, lines)
		fmt.Fprintf(&text, "dropped() {\n%sinner() {\n%s}\n}\n", lines, lines)
		fmt.Fprintf(&text, "kept() {\n%s} <<E\n$u\nE\n", lines)
		fmt.Fprintf(&text, "{ kept() {\n%s} }\n", lines)
		fmt.Fprintf(&text, "broken() {\n%sfi\n", lines)
	}
	return text.String()
}

func listing(list *ast.List) string {
	if f, ok := list.Commands[0].(*ast.Function); ok {
		return printer.Function(f.Name, parser.FunctionBody(f, nil))
	}
	return printer.Command(list)
}

// readAll returns what after says of each command, and each error.
func readAll(options parser.Options, after func(*parser.Parser, *ast.List) string) string {
	var all strings.Builder
	p := parser.New(variedCommands(), 1)
	p.Options = options
	for {
		list, err := p.Next()
		switch {
		case err == io.EOF:
			return all.String()
		case err != nil:
			fmt.Fprintln(&all, err, p.Position())
		default:
			fmt.Fprintln(&all, after(p, list), p.Position())
		}
	}
}

func TestDiscardingChangesNoLaterTree(t *testing.T) {
	want := readAll(parser.Options{KeepBodies: true}, func(_ *parser.Parser, list *ast.List) string { return listing(list) })
	got := readAll(parser.Options{}, func(p *parser.Parser, list *ast.List) string {
		defer p.Discard()
		return listing(list)
	})
	if got != want {
		t.Error("the trees differ")
	}
}

func TestDiscardLaterKeepsOneTree(t *testing.T) {
	var held *ast.List
	var heldText string
	readAll(parser.Options{}, func(p *parser.Parser, list *ast.List) string {
		if held != nil && listing(held) != heldText {
			t.Fatalf("the tree before line %d has changed", list.Start.Line)
		}
		held, heldText = list, listing(list)
		p.DiscardLater()
		return ""
	})
}

func TestCheckOnlyFindsTheSameErrors(t *testing.T) {
	nothing := func(*parser.Parser, *ast.List) string { return "" }
	want := readAll(parser.Options{KeepBodies: true}, nothing)
	if got := readAll(parser.Options{CheckOnly: true}, nothing); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}
