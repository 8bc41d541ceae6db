// Package assign runs assignments: to variables, elements and whole arrays, in front of commands, and by local.
// Read assign.go first.
package assign

import (
	"slices"
	"strings"

	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/expand"
	"bysh/runtime/vars"
	"bysh/vm/internal/lookup"
	"bysh/vm/internal/xtrace"
)

func modeOf(flags bytecode.Flags) runtime.Mode { return flags&bytecode.Appends != 0 }

// Assigner makes the assignments of one shell.
type Assigner struct {
	sh       *runtime.Shell
	x        *expand.Expander
	commands *lookup.Table
	trace    *xtrace.Tracer
	scratch  []byte
}

// New returns an assigner for the shell.
func New(sh *runtime.Shell, x *expand.Expander, commands *lookup.Table, trace *xtrace.Tracer) Assigner {
	return Assigner{sh: sh, x: x, commands: commands, trace: trace}
}

// isTemporary reports whether an assignment stands in front of a command that has a name.
func isTemporary(flags bytecode.Flags, command lookup.Command) bool {
	return flags&bytecode.Temporary != 0 && len(command.Fields) > 0
}

// Load returns a variable's value, as $name does.
func (a *Assigner) Load(slot vars.Slot) vars.Value {
	if value := a.sh.Get(slot); value.IsSet() {
		return value
	}
	return a.x.Unbound(a.sh.NameOf(slot))
}

// Variable runs name=value.
func (a *Assigner) Variable(slot vars.Slot, value vars.Value, flags bytecode.Flags, command lookup.Command) {
	sh := a.sh
	if flags&bytecode.Extends != 0 {
		value = vars.Str(a.Load(slot).String() + value.String())
	}
	if sh.Is(runtime.XTrace) && (!command.Direct || a.commands.IsProgram(command.Fields)) {
		a.trace.Assignment(sh.NameOf(slot), value, modeOf(flags))
	}
	if isTemporary(flags, command) {
		a.temporary(slot, value, modeOf(flags), command)
		return
	}
	stored := sh.Put(sh.Locate(slot), value, modeOf(flags))
	if !stored {
		sh.BadExpansion()
	}
}

// temporary makes an assignment in front of a command: exported, and gone with the command.
func (a *Assigner) temporary(slot vars.Slot, value vars.Value, mode runtime.Mode, command lookup.Command) {
	sh := a.sh
	p := sh.Locate(slot)
	if p.Var.Attrs&vars.ReadOnly != 0 {
		sh.Error(sh.NameOf(p.Slot), "readonly variable")
		switch {
		case sh.Is(runtime.Posix) && a.commands.IsSpecialBuiltin(command.Fields):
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
	hasLastingEffect := vars.LANG <= p.Slot && p.Slot <= vars.LC_TIME || p.Slot == vars.BASH_XTRACEFD
	if hasLastingEffect && a.commands.IsExternal(command.Fields) { // the value is for the program, so the shell must not act on it
		p.Var.Store(vars.Str(old.String() + value.String()))
		return
	}
	sh.Put(p, value, mode)
}

// KeepTemporaries makes the assignments in front of a special builtin last, as POSIX asks.
func (a *Assigner) KeepTemporaries() {
	for slot := range a.sh.Vars.Temporaries {
		a.sh.Vars.Persist(a.sh.Vars.At(slot))
	}
}

// Element runs name[subscript]=value.
func (a *Assigner) Element(t *bytecode.Target, value vars.Value, flags bytecode.Flags, command lookup.Command) {
	sh := a.sh
	if isTemporary(flags, command) {
		sh.Error("`"+t.Name+"["+t.Index.Key.Source+"]'", "not a valid identifier")
		return
	}
	if sh.Is(runtime.XTrace) {
		a.trace.Assignment(t.Name+"["+t.Index.Key.Source+"]", value, modeOf(flags))
	}
	p := sh.Locate(t.Slot)
	switch source := t.Index.Key.Source; {
	case p.Subscript != "":
		sh.BadExpansion("`"+sh.NameOf(p.Slot)+"["+p.Subscript+"]'", "not a valid identifier")
	case source == "" || len(source) == 1 && (source == "@" || source == "*") && p.Var.Attrs&vars.Associative == 0:
		sh.BadExpansion(t.Name+"["+source+"]", "bad array subscript")
	}
	key := a.x.Key(p.Var, t.Index)
	if key.IsEmpty() || key.IsInt() && key.Int() < 0 && p.Var.Attrs&vars.Associative == 0 && key.Int()+p.Var.Array.End() < 0 {
		sh.BadExpansion(t.Name+"["+t.Index.Key.Source+"]", "bad array subscript")
	}
	stored := sh.PutElement(p, key, value, modeOf(flags))
	if !stored {
		sh.BadExpansion()
	}
}

// List runs name=(…). As an argument of declare or its kin, the list is left for the builtin, and a field stands for it.
func (a *Assigner) List(t *bytecode.Target, flags bytecode.Flags, command lookup.Command) {
	sh, height := a.sh, len(a.x.Fields)
	if t.Index != nil && flags&bytecode.Declares == 0 {
		sh.BadExpansion(t.Name+"["+t.Index.Key.Source+"]", "cannot assign list to array member")
	}
	if isTemporary(flags, command) { // bash passes it on as a string
		list := a.x.List(t.List, true)
		words := vars.Strings(list.Values)
		for _, key := range list.Keys {
			words[key.Position] = "[" + key.Text.String() + "]=" + words[key.Position]
		}
		a.x.Fields = a.x.Fields[:height]
		a.temporary(t.Slot, vars.Str("("+strings.Join(words, " ")+")"), modeOf(flags), command)
		return
	}
	list := a.x.List(t.List, t.List.Associative || a.fillsAssociative(t, flags))
	a.x.Fields = a.x.Fields[:height]
	if flags&bytecode.Declares != 0 {
		list.Values = slices.Clone(list.Values)
		sh.Lists = append(sh.Lists, runtime.ListArgument{Source: t.Source, List: list})
		a.x.Fields = append(a.x.Fields, vars.Str(t.Source))
		return
	}
	if list.Keys != nil || sh.Is(runtime.XTrace) || sh.Locate(t.Slot).Var.Attrs&vars.Integer != 0 {
		list.Values = slices.Clone(list.Values) // what follows may use the stack
	}
	if sh.Is(runtime.XTrace) {
		a.trace.Line(t.Source)
	}
	stored := sh.PutList(sh.Locate(t.Slot), list, modeOf(flags))
	if !stored {
		sh.BadExpansion()
	}
}

// fillsAssociative reports whether a list goes to an associative array that exists. A declaration in a function
// makes a new variable instead, unless the one it finds is the function's own.
func (a *Assigner) fillsAssociative(t *bytecode.Target, flags bytecode.Flags) bool {
	table := &a.sh.Vars
	v := table.At(t.Slot)
	if v.Attrs&vars.Nameref != 0 && flags&bytecode.Declares == 0 {
		v = a.sh.Locate(t.Slot).Var
	}
	return v.Attrs&vars.Associative != 0 && (flags&bytecode.Declares == 0 || !table.InFunction() || table.IsLocal(v))
}

// LoopVariable gives the variable of a for loop its next value, and reports whether it could.
func LoopVariable(sh *runtime.Shell, slot vars.Slot, value vars.Value) bool {
	if slot == vars.LastArgument {
		sh.LastArg = value
	}
	v := sh.Vars.At(slot)
	if v.Attrs&vars.Nameref == 0 {
		return sh.Assign(slot, value)
	}
	if _, _, ok := runtime.SplitSubscript(value.String()); !ok {
		sh.Error("`"+value.String()+"'", "not a valid identifier")
		return false
	}
	if v.Attrs&vars.ReadOnly != 0 {
		sh.Error(sh.NameOf(slot), "readonly variable")
		return false
	}
	v.Store(value) // the loop points the nameref at each name in turn
	return true
}
