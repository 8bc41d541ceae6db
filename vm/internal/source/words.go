package source

import (
	"slices"
	"strings"

	"bysh/ast"
	"bysh/ast/parser"
	"bysh/compile/bytecode"
	"bysh/runtime/expand"
	"bysh/runtime/vars"
)

// line returns the line being run, as the code itself counts it.
func (r *Reader) line() int { return r.sh.Host.Line() - int(r.runner.LineBase()) }

// Word compiles one word.
func (r *Reader) Word(text string) (*expand.Word, *parser.Error) {
	n, err := parser.Word(text, r.line(), r.Options())
	if err != nil {
		return nil, err.(*parser.Error)
	}
	return r.compiler.Word(n), nil
}

// Template compiles text that expands as if it were inside double quotes. After a syntax error it returns nil.
func (r *Reader) Template(text string) *expand.Word {
	if w := r.templates.Get(text); w != nil {
		return w
	}
	n, err := parser.Template(text, 1, r.Options())
	if err != nil {
		r.Report(err.(*parser.Error), FromFile)
		return nil
	}
	w := r.compiler.Template(n)
	r.templates.Put(text, w)
	return w
}

// Array compiles what stands between the parentheses of an array literal. After a syntax error it returns nil.
func (r *Reader) Array(text string) *expand.Array {
	elements, err := parser.Elements(text, r.line(), r.Options())
	if err != nil {
		r.Report(err.(*parser.Error), "array assign")
		return nil
	}
	return r.compiler.Array(elements)
}

// Subscript is a subscript that came from a value.
type Subscript struct {
	Word         *expand.Word
	RunsCommands bool
}

// Subscript compiles a subscript that came from a value, or returns nil if it is no word.
func (r *Reader) Subscript(text string) *Subscript {
	if s := r.subscripts.Get(text); s != nil {
		return s
	}
	n, err := parser.Word(text, 1, r.Options())
	if err != nil {
		return nil
	}
	expandsPrompt := strings.Contains(n.Raw, "@P}") // a prompt can hold a command substitution
	s := &Subscript{r.compiler.Word(n), expandsPrompt || ast.RunsCommands(n)}
	r.subscripts.Put(text, s)
	return s
}

// WithAliases returns a command substitution as it is to run now. Bash reads one again when it runs it,
// so it sees the aliases of that time.
func (r *Reader) WithAliases(s *bytecode.Subshell) *bytecode.Subshell {
	sh := r.sh
	isAlias := func(command vars.Slot) bool {
		_, found := sh.Aliases.Get(sh.Symbols.Commands.Name(command))
		return found
	}
	if !sh.HasAliases() || s.Unaliased == "" || !slices.ContainsFunc(s.Needs.Calls, isAlias) {
		return s
	}
	return &bytecode.Subshell{Kind: s.Kind, Deferred: s.Unaliased, Needs: s.Needs, Tested: s.Tested, SetsStatus: s.SetsStatus}
}
