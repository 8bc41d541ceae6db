package vm

// The instructions that the optimiser writes in place of a builtin. Each does the common case itself, and leaves the
// rest, errors included, to the builtin.

import (
	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/cond"
	"bysh/runtime/vars"
	"bysh/vm/internal/assign"
	"bysh/vm/internal/lookup"
)

// needsCall is what keeps an instruction from standing in for its builtin.
const needsCall = runtime.XTrace | runtime.Shadowed

// callInstead makes an ordinary call of the builtin.
func (m *Machine) callInstead(in *bytecode.Instr) {
	m.spawn(&bytecode.Instr{Op: bytecode.SPAWN, Flags: in.Flags, A: int32(lookup.NoSlot)})
	if !m.sh.Unwinding() {
		m.wait(in)
	}
}

// runTest is TEST, for test and [.
func (m *Machine) runTest(in *bytecode.Instr) {
	sh, fields, op := &m.sh, m.fields(), cond.Op(in.A)
	var holds bool
	switch {
	case len(fields) != int(in.B) || sh.Is(needsCall):
		m.callInstead(in)
		return
	case op.IsNumeric():
		a, okA := fields[1].Number()
		b, okB := fields[3].Number()
		if !okA || !okB {
			m.callInstead(in)
			return
		}
		holds = op.Numbers(a, b)
	case op.IsBinary():
		holds = op.Strings(sh, fields[1], fields[3])
	default:
		holds = op.Holds(sh, fields[2])
	}
	sh.LastArg = fields[len(fields)-1]
	m.dropFields()
	sh.SetStatus(statusOf(holds))
	if m.isEventful(in) {
		m.afterCommand(in)
	}
}

// declareLocals is LOCAL.
func (m *Machine) declareLocals(locals []bytecode.Local, in *bytecode.Instr) {
	sh, values := &m.sh, m.fields()[1:]
	declared := false
	if !sh.Is(needsCall) && !m.code.ReadsLastArg { // $_ is to be name=value, which is built only for code that asks
		declared = assign.Locals(sh, locals, values)
	}
	if !declared {
		m.x.Fields = append(m.x.Fields[:m.base+1], assign.SpellLocals(locals, values)...)
		m.callInstead(in)
		return
	}
	sh.LastArg = vars.Str(locals[len(locals)-1].Name)
	m.dropFields()
	m.conclude(0, in)
}

// leaveFunction is RETURN.
func (m *Machine) leaveFunction(in *bytecode.Instr) {
	sh, fields := &m.sh, m.fields()
	status, ok := int64(sh.Status), len(fields) == 1
	if len(fields) == 2 {
		status, ok = fields[1].Number()
	}
	if !ok || len(sh.Calls) == 0 || sh.Is(needsCall) || m.traps.running > 0 {
		m.callInstead(in)
		return
	}
	m.dropFields()
	sh.Unwind.Kind, sh.Unwind.Count = runtime.Return, int(status&0xff)
}

// leaveLoop is BREAK, for break and continue. It reports whether the instruction's jump is to be taken.
func (m *Machine) leaveLoop(in *bytecode.Instr) bool {
	if m.sh.Is(needsCall) {
		m.callInstead(in)
		return false
	}
	m.sh.LastArg = m.pop()
	m.dropFields()
	m.closeBlocks(len(m.blocks) - int(in.A))
	m.sh.SetStatus(0)
	return true
}
