package compile

import (
	"strings"

	"bysh/ast"
	"bysh/compile/bytecode"
	"bysh/compile/internal/arith"
	"bysh/runtime/expand"
	"bysh/runtime/vars"
)

// Arith compiles arithmetic that was found at run time. What is not valid comes back with Err set.
func (c *Compiler) Arith(text string) *bytecode.Expression {
	x := &bytecode.Expression{Source: text, Text: text}
	arith.Compile(x, c.Symbols.Variables.Slot, c.Optimize)
	return x
}

func (u *unit) arith(n *ast.Word, flags bytecode.Flags) {
	u.emit(bytecode.ARITH, flags, add(&u.code.Expressions, u.expression(n)))
}

func (u *unit) expression(n *ast.Word) *bytecode.Expression {
	return u.expressionOf(u.word(n, context{}))
}

// expressionOf compiles a word as arithmetic in which each substitution is a hole.
func (u *unit) expressionOf(w *expand.Word) *bytecode.Expression {
	x := &bytecode.Expression{Source: w.Source}
	var text strings.Builder
	openedInQuotes := false
	for i := range w.Parts {
		part := &w.Parts[i]
		// Quotes keep a bracket from ending a subscript, so such text must not be parsed.
		isHidden := part.Quoted && !openedInQuotes && strings.ContainsAny(part.Text, "[]$\\'\"") &&
			strings.Count(text.String(), "[") > strings.Count(text.String(), "]")
		if part.Kind == expand.Text && !strings.ContainsRune(part.Text, bytecode.HoleMark) && !isHidden {
			text.WriteString(part.Text)
			openedInQuotes = part.Quoted && (openedInQuotes || strings.Contains(part.Text, "["))
			continue
		}
		source := describe(part)
		hole := &expand.Word{Source: source, Value: vars.Str(source), Parts: w.Parts[i : i+1], Shape: expand.OneField}
		x.Holes = append(x.Holes, bytecode.Hole{Word: hole})
		text.WriteByte(bytecode.HoleMark)
	}
	x.Text = text.String()
	arith.Compile(x, u.variable, u.Optimize)
	return x
}

// describe names a part in a listing.
func describe(part *expand.Part) string {
	switch part.Kind {
	case expand.Variable, expand.Argument:
		return "$" + strings.TrimPrefix(part.Text, "$")
	case expand.Parameter:
		return part.Param.Source
	case expand.Arithmetic:
		return "$((…))"
	case expand.Text:
		return part.Text
	}
	return "$(…)"
}
