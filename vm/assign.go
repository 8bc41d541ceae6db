package vm

import (
	"slices"
	"strings"

	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/vars"
)

func modeOf(flags bytecode.Flags) runtime.Mode { return flags&bytecode.Appends != 0 }

func (m *Machine) store(in *bytecode.Instr) {
	sh, slot, value := &m.sh, vars.Slot(in.A), m.pop()
	switch v := sh.Vars.At(slot); {
	case v.Attrs&vars.Guarded != 0 || slot < vars.Watched || sh.Is(runtime.XTrace|runtime.AllExport) || in.Flags&bytecode.Temporary != 0:
		m.assign(slot, value, in.Flags)
	case in.Flags&(bytecode.Appends|bytecode.Extends) == 0:
		v.Store(value)
	case v.HasValue():
		v.Append(sh.Arena.Format(value))
	default:
		m.assign(slot, value, in.Flags)
	}
	if in.Flags&bytecode.Finishes != 0 {
		sh.Status, sh.PipeStatus, sh.LastArg = 0, 0, vars.Str("")
	}
}

// assign is store for every case.
func (m *Machine) assign(slot vars.Slot, value vars.Value, flags bytecode.Flags) {
	sh := &m.sh
	if flags&bytecode.Extends != 0 {
		value = vars.Str(m.variable(slot).String() + value.String())
	}
	if sh.Is(runtime.XTrace) && (m.launch == nil || m.namesProgram()) {
		m.traceAssignment(sh.NameOf(slot), value, flags)
	}
	if flags&bytecode.Temporary != 0 && len(m.fields()) > 0 {
		m.assignTemporary(slot, value, modeOf(flags))
	} else if !sh.Put(sh.Locate(slot), value, modeOf(flags)) {
		sh.BadExpansion()
	}
}

func (m *Machine) openScope() {
	m.sh.Vars.OpenTemporary()
	m.open(scopeBlock)
}

// assignTemporary makes an assignment in front of a command: exported, and gone with the command.
func (m *Machine) assignTemporary(slot vars.Slot, value vars.Value, mode runtime.Mode) {
	sh := &m.sh
	p := sh.Locate(slot)
	if p.Var.Attrs&vars.ReadOnly != 0 {
		switch sh.Error(sh.NameOf(p.Slot), "readonly variable"); {
		case sh.Is(runtime.Posix) && m.namesSpecialBuiltin():
			sh.Abort()
		case sh.Is(runtime.Posix | runtime.ErrExit):
			sh.Refuse()
		}
		return
	}
	var old vars.Value
	integer := p.Var.Attrs & vars.Integer
	if mode == runtime.Append {
		old = sh.Load(p)
	}
	p = runtime.Place{Var: sh.Vars.Temporary(p.Slot), Slot: p.Slot}
	if mode == runtime.Append {
		p.Var.Store(old)
		p.Var.Attrs |= integer
	}
	sh.SetAttrs(p, vars.Exported, 0)
	sh.Put(p, value, mode)
}

// keepTemporaries makes the assignments in front of a special builtin last, as POSIX asks.
func (m *Machine) keepTemporaries() {
	for slot := range m.sh.Vars.Temporaries {
		m.sh.Vars.Persist(m.sh.Vars.At(slot))
	}
}

func (m *Machine) storeElement(t *bytecode.Target, flags bytecode.Flags) {
	sh, value := &m.sh, m.pop()
	if flags&bytecode.Temporary != 0 && len(m.fields()) > 0 {
		sh.Error("`"+t.Name+"["+t.Index.Key.Source+"]'", "not a valid identifier")
		return
	}
	if sh.Is(runtime.XTrace) {
		m.traceAssignment(t.Name+"["+t.Index.Key.Source+"]", value, flags)
	}
	p := sh.Locate(t.Slot)
	switch source := t.Index.Key.Source; {
	case p.Subscript != "":
		sh.BadExpansion("`"+sh.NameOf(p.Slot)+"["+p.Subscript+"]'", "not a valid identifier")
	case source == "" || len(source) == 1 && (source == "@" || source == "*") && p.Var.Attrs&vars.Associative == 0:
		sh.BadExpansion(t.Name+"["+source+"]", "bad array subscript")
	}
	key := m.x.Key(p.Var, t.Index)
	if key.IsEmpty() || key.IsInt() && key.Int() < 0 && p.Var.Attrs&vars.Associative == 0 && key.Int()+p.Var.Array.End() < 0 {
		sh.BadExpansion(t.Name+"["+t.Index.Key.Source+"]", "bad array subscript")
	}
	if !sh.PutElement(p, key, value, modeOf(flags)) {
		sh.BadExpansion()
	}
}

func (m *Machine) storeList(t *bytecode.Target, flags bytecode.Flags) {
	sh, height := &m.sh, len(m.x.Fields)
	if t.Index != nil && flags&bytecode.Declares == 0 {
		sh.BadExpansion(t.Name+"["+t.Index.Key.Source+"]", "cannot assign list to array member")
	}
	if flags&bytecode.Temporary != 0 && len(m.fields()) > 0 { // bash passes it on as a string
		list := m.x.List(t.List, true)
		words := vars.Strings(list.Values)
		for _, key := range list.Keys {
			words[key.Position] = "[" + key.Text.String() + "]=" + words[key.Position]
		}
		m.x.Fields = m.x.Fields[:height]
		m.assignTemporary(t.Slot, vars.Str("("+strings.Join(words, " ")+")"), modeOf(flags))
		return
	}
	list := m.x.List(t.List, t.List.Associative || m.fillsAssociative(t, flags))
	m.x.Fields = m.x.Fields[:height]
	if flags&bytecode.Declares != 0 {
		list.Values = slices.Clone(list.Values)
		sh.Lists = append(sh.Lists, runtime.ListArgument{Source: t.Source, List: list})
		m.push(vars.Str(t.Source))
		return
	}
	if list.Keys != nil || sh.Is(runtime.XTrace) || sh.Locate(t.Slot).Var.Attrs&vars.Integer != 0 {
		list.Values = slices.Clone(list.Values) // what follows may use the stack
	}
	if sh.Is(runtime.XTrace) {
		m.trace(t.Source)
	}
	if !sh.PutList(sh.Locate(t.Slot), list, modeOf(flags)) {
		sh.BadExpansion()
	}
}

// fillsAssociative reports whether a list goes to an associative array that exists. A declaration in a function
// makes a new variable instead, unless the one it finds is the function's own.
func (m *Machine) fillsAssociative(t *bytecode.Target, flags bytecode.Flags) bool {
	table := &m.sh.Vars
	v := table.At(t.Slot)
	if v.Attrs&vars.Nameref != 0 && flags&bytecode.Declares == 0 {
		v = m.sh.Locate(t.Slot).Var
	}
	return v.Attrs&vars.Associative != 0 && (flags&bytecode.Declares == 0 || !table.InFunction() || table.IsLocal(v))
}
