package vm

// The instructions that only the optimiser writes. Each that stands for a builtin does the common case itself,
// and leaves the rest, errors included, to the builtin.

import (
	"slices"

	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/cond"
	"bysh/runtime/text"
	"bysh/runtime/vars"
)

// interposed is what keeps an instruction from standing in for its builtin.
const interposed = runtime.XTrace | runtime.Shadowed

func (m *Machine) variable(slot vars.Slot) vars.Value {
	if value := m.sh.Get(slot); value.IsSet() {
		return value
	}
	return m.x.Unbound(m.sh.NameOf(slot))
}

func (m *Machine) test(in *bytecode.Instr) {
	sh, fields, op := &m.sh, m.fields(), cond.Op(in.A)
	var holds bool
	switch {
	case len(fields) != int(in.B) || sh.Is(interposed):
		m.spawnInstead(in)
		return
	case op.IsNumeric():
		a, okA := fields[1].Number()
		b, okB := fields[3].Number()
		if !okA || !okB {
			m.spawnInstead(in)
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
	if sh.SetStatus(failure(holds)); m.isEventful(in) {
		m.followUp(in)
	}
}

func (m *Machine) declareLocals(locals []bytecode.Local, in *bytecode.Instr) {
	sh, values := &m.sh, m.fields()[1:]
	plain := sh.Vars.InFunction() && !sh.Is(interposed|runtime.AllExport) && !sh.Has(runtime.LocalVarInherit) &&
		!m.code.ReadsLastArg // $_ is to be name=value, which is built only for code that asks
	for i, rest := 0, values; plain && i < len(locals); i++ {
		var value vars.Value
		if locals[i].HasValue {
			value, rest = rest[0], rest[1:]
		}
		plain = m.isPlainLocal(&locals[i], value)
	}
	if !plain {
		m.spellLocals(locals, values)
		m.spawnInstead(in)
		return
	}
	for i := range locals {
		v := sh.Vars.Local(locals[i].Slot)
		if v.Attrs |= locals[i].Attrs; locals[i].HasValue {
			v.Store(values[0])
			values = values[1:]
		}
	}
	sh.LastArg = vars.Str(locals[len(locals)-1].Name)
	m.dropFields()
	m.conclude(0, in)
}

// isPlainLocal reports whether declaring a local variable is no more than storing its attributes and its value.
func (m *Machine) isPlainLocal(local *bytecode.Local, value vars.Value) bool {
	v := m.sh.Vars.At(local.Slot)
	switch {
	case local.Slot < vars.Watched || v.Attrs&vars.Exported != 0 || v.Attrs&vars.ReadOnly != 0 && v.IsGlobal():
		return false
	case m.sh.Vars.IsLocal(v):
		return v.Attrs&vars.Guarded == 0 && local.Attrs == 0
	case !value.IsSet() || local.Attrs == 0 || local.Attrs == vars.ReadOnly:
		return true
	case local.Attrs == vars.Integer:
		_, ok := value.Number()
		return ok
	}
	return local.Attrs == vars.Nameref && text.IsName(value.String()) && value.Text() != local.Name
}

// spellLocals turns the values on the stack back into arguments for the builtin.
func (m *Machine) spellLocals(locals []bytecode.Local, values []vars.Value) {
	args := make([]vars.Value, len(locals))
	for i, local := range locals {
		if args[i] = vars.Str(local.Name); local.HasValue {
			args[i], values = vars.Str(local.Name+"="+values[0].String()), values[1:]
		}
	}
	if letters := locals[0].Attrs.Letters(); letters != "" {
		args = slices.Insert(args, 0, vars.Str("-"+letters))
	}
	m.x.Fields = append(m.x.Fields[:m.base+1], args...)
}

func (m *Machine) leaveFunction(in *bytecode.Instr) {
	sh, fields := &m.sh, m.fields()
	status, ok := int64(sh.Status), len(fields) == 1
	if len(fields) == 2 {
		status, ok = fields[1].Number()
	}
	if !ok || len(sh.Calls) == 0 || sh.Is(interposed) || m.traps.running > 0 {
		m.spawnInstead(in)
		return
	}
	m.dropFields()
	sh.Unwind.Kind, sh.Unwind.Count = runtime.Return, int(status&0xff)
}

// leaveLoop reports whether the instruction's jump is to be taken.
func (m *Machine) leaveLoop(in *bytecode.Instr) bool {
	if m.sh.Is(interposed) {
		m.spawnInstead(in)
		return false
	}
	m.sh.LastArg = m.pop()
	m.dropFields()
	m.closeBlocks(len(m.blocks) - int(in.A))
	m.sh.SetStatus(0)
	return true
}

// plainArray returns the indexed array in a slot, if it is no more than that.
func (m *Machine) plainArray(slot vars.Slot) *vars.Array {
	if v := m.sh.Vars.Touched(slot); v != nil && v.Attrs&vars.Dynamic == 0 {
		return v.Array
	}
	return nil
}

// quickElement is fetch for a number in a plain array.
func (m *Machine) quickElement(t *bytecode.Template, index int64) (int64, bool) {
	if array := m.plainArray(t.Slot); array != nil && t.Array != "" && index >= 0 {
		value := array.Get(index)
		return value.Int(), value.IsInt() || !value.IsSet()
	}
	return 0, false
}

// nameSlot returns the slot of a name that has holes.
func (m *Machine) nameSlot(t *bytecode.Template, holes []vars.Value) vars.Slot {
	if last := len(t.Text) - 1; t.Holes == 1 && t.Text[last] == bytecode.HoleMark && holes[t.FirstHole].IsInt() {
		return m.sh.NumberedSlot(t.Text[:last], holes[t.FirstHole].Int())
	}
	return m.builtName(t, holes)
}
