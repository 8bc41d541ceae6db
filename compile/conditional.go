package compile

import (
	"strings"

	"bysh/ast"
	"bysh/compile/bytecode"
	"bysh/runtime/cond"
	"bysh/runtime/expand"
)

// conditional compiles "[[ a && b ]]" to:  <a>; JMPIFF end; <b>; end: RESULT
func (u *unit) conditional(n *ast.Conditional) {
	defer u.end(u.begin(n, n.Test.End.Line))
	u.test(n.Test)
	u.emit(bytecode.RESULT, u.statusFlags(), 0)
}

func (u *unit) test(n *ast.Test) {
	switch n.Op {
	case "(":
		u.test(n.Operands[0])
	case "!":
		u.test(n.Operands[0])
		u.emit(bytecode.INVERT, 0, 0)
		u.spelledOtherwise(n.Operands[0].Op == "(")
	case "&&":
		u.testChain(n, bytecode.JMPIFF)
	case "||":
		u.testChain(n, bytecode.JMPIFT)
	case "=", "==":
		u.match(n, bytecode.MATCH)
		u.spelledOtherwise(n.Op == "=")
	case "!=":
		u.match(n, bytecode.MATCH)
		u.code.Instrs[u.here()-1].Flags |= bytecode.Negated
	case "=~":
		u.match(n, bytecode.REGEX)
	default:
		op := cond.Unary(n.Op)
		if len(n.Words) == 2 {
			op = cond.Binary(n.Op)
		}
		for _, source := range n.Words {
			u.needs.Process = u.needs.Process || namesOwnProcess(source)
			isArithmetic := n.Op == "-v" || op.IsNumeric()
			w := u.word(source, context{tilde: atStart, arithmetic: isArithmetic})
			if isArithmetic {
				protectSubscript(w)
			}
			u.pushValue(w)
		}
		u.emit(bytecode.CHECK, 0, int32(op))
	}
}

func (u *unit) spelledOtherwise(is bool) {
	if is {
		u.code.Instrs[u.here()-1].B = bytecode.OtherSpelling
	}
}

func (u *unit) testChain(n *ast.Test, settled bytecode.Op) {
	var ends []int32
	for i, operand := range n.Operands {
		if i > 0 {
			ends = append(ends, u.jumpAhead(settled))
		}
		u.test(operand)
	}
	u.land(ends...)
}

func (u *unit) match(n *ast.Test, op bytecode.Op) {
	u.value(n.Words[0], context{tilde: atStart})
	u.emit(op, 0, add(&u.code.Words, u.pattern(n.Words[1])))
}

// protectSubscript keeps what is substituted into name[…] from being expanded again when the test reads the element.
func protectSubscript(w *expand.Word) {
	depth, openedPlainly := 0, false
	for i := range w.Parts {
		switch part := &w.Parts[i]; {
		case part.Kind == expand.Text && !(part.Quoted && openedPlainly && depth > 0): // as in name['$key']
			if depth == 0 {
				openedPlainly = !part.Quoted
			}
			depth += strings.Count(part.Text, "[") - strings.Count(part.Text, "]")
		case depth > 0:
			inner := &expand.Word{Parts: []expand.Part{*part}, Shape: expand.OneField}
			*part = expand.Part{Kind: expand.Escaped, Quoted: true, Param: &expand.Param{Arg: inner}}
			w.Shape = max(w.Shape, expand.OneField)
		}
	}
}
