package vm

// The instructions that only the optimiser writes. Each that stands for a builtin does the common case itself,
// and leaves the rest, errors included, to the builtin.

import (
	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/cond"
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
	m.conclude(failure(holds), in)
}

func (m *Machine) declareLocals(locals []bytecode.Local, in *bytecode.Instr) {
	sh, values := &m.sh, m.fields()[1:]
	plain := sh.Vars.InFunction() && !sh.Is(interposed|runtime.AllExport) && !sh.Has(runtime.LocalVarInherit)
	for i := range locals {
		v := sh.Vars.At(locals[i].Slot)
		if locals[i].Slot < vars.Watched || v.Attrs&(vars.ReadOnly|vars.Exported) != 0 ||
			v.Attrs&vars.Guarded != 0 && sh.Vars.IsLocal(v) {
			plain = false
		}
	}
	if !plain {
		m.spellLocals(locals, values)
		m.spawnInstead(in)
		return
	}
	for i := range locals {
		if v := sh.Vars.Local(locals[i].Slot); locals[i].HasValue {
			v.Store(values[0])
			values = values[1:]
		}
	}
	sh.LastArg = vars.Str(locals[len(locals)-1].Name)
	m.dropFields()
	m.conclude(0, in)
}

// spellLocals turns the values on the stack back into arguments for the builtin.
func (m *Machine) spellLocals(locals []bytecode.Local, values []vars.Value) {
	args := make([]vars.Value, len(locals))
	for i, local := range locals {
		if args[i] = vars.Str(local.Name); local.HasValue {
			args[i], values = vars.Str(local.Name+"="+values[0].String()), values[1:]
		}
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
	m.dropFields()
	m.closeBlocks(len(m.blocks) - int(in.A))
	m.sh.SetStatus(0)
	return true
}

// evalAssignment does the work of eval for name=word, name=$other and name="${other}", where word is plain.
// That is how portable scripts keep tables, and each text is different, so a cache of compiled code would not help.
func (m *Machine) evalAssignment(source string) bool {
	sh := &m.sh
	end := nameLength(source)
	if end == 0 || end == len(source) || source[end] != '=' || !m.compiler.Optimize || sh.Traps.Debug.IsSet() ||
		sh.Is(runtime.XTrace|runtime.Verbose|runtime.AllExport|runtime.NoExec) || m.observer != nil {
		return false
	}
	value, ok := m.plainValue(source[end+1:])
	if !ok {
		return false
	}
	slot := sh.Symbols.Variables.Slot(source[:end])
	v := sh.Vars.At(slot)
	if v.Attrs&vars.Guarded != 0 || slot < vars.Watched {
		return false
	}
	v.Store(value)
	return true
}

func (m *Machine) plainValue(source string) (vars.Value, bool) {
	if n := len(source); n > 2 && source[0] == '"' && source[1] == '$' && source[n-1] == '"' {
		source = source[1 : n-1]
	}
	if source == "" || source[0] != '$' {
		for i := range len(source) {
			if c := source[i]; !isNameByte(c) && c != '.' && c != '/' && c != '-' {
				return vars.Value{}, false
			}
		}
		return vars.Literal(source), true
	}
	name := source[1:]
	if n := len(name); n > 2 && name[0] == '{' && name[n-1] == '}' {
		name = name[1 : n-1]
	}
	if len(name) == 1 && '1' <= name[0] && int(name[0]-'0') <= min(9, len(m.sh.Args)) {
		return m.sh.Args[name[0]-'1'], true
	}
	if name == "" || nameLength(name) < len(name) {
		return vars.Value{}, false
	}
	slot, known := m.sh.Symbols.Variables.Find(name)
	if known && m.sh.Vars.At(slot).Attrs&vars.Indirect != 0 {
		return vars.Value{}, false
	}
	if known && m.sh.Vars.At(slot).HasValue() {
		return m.sh.Vars.At(slot).Value(), true
	}
	return vars.Str(""), !m.sh.Is(runtime.NoUnset)
}

func isNameByte(c byte) bool {
	return 'a' <= c|0x20 && c|0x20 <= 'z' || '0' <= c && c <= '9' || c == '_'
}

// nameLength returns the length of the name that s starts with.
func nameLength(s string) (n int) {
	for n < len(s) && isNameByte(s[n]) && (n > 0 || s[0] > '9') {
		n++
	}
	return n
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
