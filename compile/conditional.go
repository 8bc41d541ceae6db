package compile

import (
	"bysh/ast"
	"bysh/compile/bytecode"
	"bysh/runtime/cond"
)

// conditional compiles "[[ a && b ]]" to:  <a>; JMPIFF end; <b>; end: RESULT
func (u *unit) conditional(n *ast.Conditional) {
	defer u.end(u.begin(n, n.Test.End.Line))
	u.test(n.Test)
	u.emit(bytecode.RESULT, u.judged(), 0)
}

func (u *unit) test(n *ast.Test) {
	switch n.Op {
	case "(":
		u.test(n.Operands[0])
	case "!":
		u.test(n.Operands[0])
		u.emit(bytecode.INVERT, 0, 0)
	case "&&":
		u.testChain(n, bytecode.JMPIFF)
	case "||":
		u.testChain(n, bytecode.JMPIFT)
	case "=", "==":
		u.match(n, bytecode.MATCH)
	case "!=":
		u.match(n, bytecode.MATCH)
		u.code.Instrs[u.here()-1].Flags |= bytecode.Negated
	case "=~":
		u.match(n, bytecode.REGEX)
	default:
		for _, w := range n.Words {
			u.value(w, context{tilde: atStart})
		}
		op := cond.Unary(n.Op)
		if len(n.Words) == 2 {
			op = cond.Binary(n.Op)
		}
		u.emit(bytecode.CHECK, 0, int32(op))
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
	u.emit(op, 0, add(&u.code.Words, u.word(n.Words[1], context{tilde: atStart})))
}
