package vars

// Scope is dynamic: making a variable local moves the old one aside and reuses its slot,
// so reading never searches, and leaving the scope puts the old one back.
type scopes struct {
	depth    uint16 // of the innermost scope; the global one is 0, and the VM's limit on nesting keeps it in range
	function uint16 // the depth of the innermost function's scope
	open     []scope
	locals   []local
	recycled *Var // a list, linked through outer
}

type scope struct {
	firstLocal    int
	outerFunction uint16
}

type local struct {
	slot  Slot
	depth uint16
}

// InFunction reports whether a function's scope is open.
func (t *Table) InFunction() bool { return t.function != 0 }

// OpenTemporary opens a scope for the assignments in front of a command.
func (t *Table) OpenTemporary() {
	t.open = append(t.open, scope{len(t.locals), t.function})
	t.depth++
}

// OpenFunction opens a scope for a function's local variables.
func (t *Table) OpenFunction() {
	t.OpenTemporary()
	t.function = t.depth
}

// Observer hears of the variables that closing a scope brings back, if they are exported or special.
type Observer interface {
	Changed(Slot)
}

// Close closes the innermost scope.
func (t *Table) Close(observer Observer) {
	s := t.open[len(t.open)-1]
	t.open = t.open[:len(t.open)-1]
	if len(t.locals) > s.firstLocal {
		t.restoreLocals(s.firstLocal, observer)
	}
	t.function = s.outerFunction
	t.depth--
}

func (t *Table) restoreLocals(first int, observer Observer) {
	kept := t.locals[:first]
	for _, l := range t.locals[first:] {
		if l.depth < t.depth { // as in: x=1 eval 'local y'
			kept = append(kept, l)
			continue
		}
		v := t.At(l.slot)
		if v.scope != l.depth { // unset has uncovered the outer one already
			continue
		}
		outer, attrs := v.outer, v.Attrs
		*v = *outer
		if t.loans == 0 { // else a frozen layer may still lead to it
			*outer = Var{outer: t.recycled}
			t.recycled = outer
		}
		if (attrs|v.Attrs)&(Exported|Saved) != 0 || l.slot < Watched {
			observer.Changed(l.slot)
		}
	}
	t.locals = kept
}

// IsLocal reports whether v belongs to the innermost function.
func (t *Table) IsLocal(v *Var) bool { return v.scope == t.function && t.function != 0 }

// Local returns the innermost function's own variable in the slot. A new one has no value, and is exported if
// the one it hides is. As in bash, it takes its value from an assignment in front of the function's call.
func (t *Table) Local(slot Slot) *Var {
	v := t.At(slot)
	switch {
	case v.scope == t.function || v.scope > t.function && v.Attrs&lodged != 0:
	case v.scope > t.function: // as in: x=1 local x
		for v.outer.scope >= t.function {
			v.outer = v.outer.outer
		}
		v.scope = t.function
		t.locals = append(t.locals, local{slot, t.function})
	default:
		t.hide(slot, v, t.function)
		if assigned := v.outer; assigned.Attrs&temporary != 0 {
			if v.value = assigned.value; assigned.scope == t.function-1 && assigned.Attrs&lodged == 0 {
				v.outer = assigned.outer // it was made for this very call, so the two are one
				v.Attrs |= passedIn
			}
		}
	}
	return v
}

// temporary marks a variable made by an assignment in front of a command.
const temporary = Declared << 1

// lodged marks a temporary variable that was made for eval or source. Local takes it over where it is.
const lodged = temporary << 1

// IsLodged reports whether v comes from an assignment in front of eval or source.
func (v *Var) IsLodged() bool { return v.Attrs&lodged != 0 }

// Lodge says that the command being run goes on to run other code with the temporary variables that it has.
func (t *Table) Lodge() {
	if t.depth > t.function && len(t.open) > 0 {
		for slot := range t.Temporaries {
			if v := t.At(slot); v.IsTemporary() {
				v.Attrs |= lodged
			}
		}
	}
}

// Saved marks a variable that holds some of the shell's own state, for the Observer to restore when it is uncovered.
const Saved = lodged << 1

// passedIn marks a local variable that has taken over an assignment in front of its function's call.
const passedIn = Saved << 1

// Inherit gives a local variable the value and the attributes of the one it hides.
func (v *Var) Inherit() {
	v.copyFrom(v.outer)
	v.Attrs = v.Attrs&^(Nameref|Dynamic|temporary|lodged|passedIn) | Declared
}

// Temporary returns a variable that lasts until the innermost scope closes.
func (t *Table) Temporary(slot Slot) *Var {
	v := t.At(slot)
	if v.scope != t.depth {
		t.hide(slot, v, t.depth)
		v.Attrs |= temporary
	}
	return v
}

// IsTemporary reports whether v comes from an assignment in front of a command.
func (v *Var) IsTemporary() bool { return v.Attrs&temporary != 0 }

// Persist lets a temporary variable outlive its command, by making it replace the one it hides.
func (t *Table) Persist(v *Var) {
	for v.IsTemporary() {
		v.Attrs = v.Attrs&^(temporary|lodged) | v.outer.Attrs&(temporary|lodged)
		v.scope, v.outer = v.outer.scope, v.outer.outer
	}
}

// HidesScalar reports whether v was made for the running command, over a scalar that may be assigned.
func (t *Table) HidesScalar(v *Var) bool {
	return v.outer != nil && v.scope == t.depth && !v.IsLodged() && (v.Attrs|v.outer.Attrs)&(Indirect|ReadOnly) == 0
}

// StoreHidden replaces the value of the variable that v hides.
func (v *Var) StoreHidden(value Value) {
	private := *v.outer // it may be the parent's
	private.Store(value)
	v.outer = &private
}

// Temporaries returns the slots of the variables of the innermost scope.
func (t *Table) Temporaries(yield func(Slot) bool) {
	for _, l := range t.locals[t.open[len(t.open)-1].firstLocal:] {
		if !yield(l.slot) {
			return
		}
	}
}

func (t *Table) hide(slot Slot, v *Var, depth uint16) {
	outer := t.recycled
	if outer == nil {
		outer = new(Var)
	}
	t.recycled = outer.outer
	*outer = *v
	*v = Var{outer: outer, scope: depth, Attrs: Declared | v.Attrs&Exported}
	t.locals = append(t.locals, local{slot, depth})
}

// Global returns the outermost variable in the slot, for declare -g.
func (t *Table) Global(slot Slot) *Var {
	v := t.At(slot)
	for v.outer != nil {
		if t.under != nil { // the hidden ones may be the parent's
			private := *v.outer
			private.spare = 0
			v.outer = &private
		}
		v = v.outer
	}
	return v
}

// Unset removes a variable. The innermost function's own stays local; a caller's uncovers what it hid.
func (t *Table) Unset(v *Var) {
	if v.outer == nil || t.IsLocal(v) {
		staysExported := v.Attrs&(passedIn|Exported) == passedIn|Exported
		v.Clear()
		if v.outer != nil {
			v.Attrs = Declared
		}
		if staysExported {
			v.Attrs |= Exported
		}
		return
	}
	*v = *v.outer
	v.spare = 0
}

// Scopes describes the open scopes, and Restore and Cover rebuild them in a process that continues a subshell.
func (t *Table) Scopes() (depth, function int) { return int(t.depth), int(t.function) }

// Restore enters scopes that will never be closed.
func (t *Table) Restore(depth, function int) { t.depth, t.function = uint16(depth), uint16(function) }

// Scope returns the depth of the scope that v belongs to.
func (v *Var) Scope() int { return int(v.scope) }

// Cover returns a blank variable at the given depth, over whatever is in the slot.
func (t *Table) Cover(slot Slot, depth int) *Var {
	v := t.At(slot)
	if depth > 0 {
		t.hide(slot, v, uint16(depth))
	}
	v.Clear()
	return v
}
