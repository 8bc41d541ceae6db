package arith

import "bysh/compile/bytecode"

// withImmediate turns "NUMBER n; op" into one instruction that carries n.
func (p *parser) withImmediate(op bytecode.Op, token int) bool {
	if len(p.x.Instrs) == 0 || p.landing == len(p.x.Instrs) {
		return false
	}
	last := &p.x.Instrs[len(p.x.Instrs)-1]
	if last.Op != bytecode.NUMBER {
		return false
	}
	n := p.x.Constants[last.A]
	if n != int64(int32(n)) {
		return false
	}
	*last = bytecode.Instr{Op: op, Flags: bytecode.Immediate, A: int32(token), B: int32(n)}
	p.depth--
	return true
}
