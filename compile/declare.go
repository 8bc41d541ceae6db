package compile

import (
	"slices"
	"strings"

	"bysh/ast"
	"bysh/compile/bytecode"
	"bysh/token"
)

// isList reports whether an argument of declare or its kin is name=(…).
func isList(w *ast.Word) bool { return w.Assign != nil && w.Assign.Value == nil }

func isOption(w *ast.Word) bool { return strings.HasPrefix(w.Raw, "-") }

func asksAssociative(w *ast.Word) bool { return isOption(w) && strings.Contains(w.Raw, "A") }

// earlyLists makes "local a=(…) n=${#a[@]}" work as in bash, which assigns a list before it expands the next word.
// It compiles a declaration of its own for each list that a later word may read, and returns what is left.
func (u *unit) earlyLists(n *ast.Simple, name string) *ast.Simple {
	for i := 1; i < len(n.Words)-1; i++ {
		w := n.Words[i]
		if !isList(w) || !slices.ContainsFunc(n.Words[i+1:], func(later *ast.Word) bool { return mayRead(later, w.Assign.Name) }) {
			continue
		}
		options := 1
		for isOption(n.Words[options]) {
			options++
		}
		u.call(&ast.Simple{Words: append(n.Words[:options:options], w)}, name, true, bytecode.Tested)
		rest := *n
		rest.Words = slices.Delete(slices.Clone(n.Words), i, i+1)
		n = &rest
		i--
	}
	return n
}

func mayRead(w *ast.Word, name string) bool {
	_, expanded, _ := strings.Cut(w.Raw, "$")
	return slices.Contains(strings.FieldsFunc(expanded, func(r rune) bool { return r > 'z' || !token.IsNamePart(byte(r)) }), name)
}
