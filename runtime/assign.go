package runtime

import (
	"bysh/runtime/vars"
)

// Mode says whether an assignment is "=" or "+=".
type Mode bool

const (
	Replace Mode = false
	Append  Mode = true
)

// Assign is name=value. Like the other assignments, it reports what went wrong before it returns false.
func (sh *Shell) Assign(slot vars.Slot, value vars.Value) bool {
	if v := sh.Vars.Touched(slot); v != nil && v.Attrs&vars.Guarded == 0 && slot >= vars.Watched && !sh.Is(AllExport) {
		v.Store(value)
		return true
	}
	return sh.Put(sh.Locate(slot), value, Replace)
}

// Define makes a variable for the shell's own purposes, whatever was there before.
func (sh *Shell) Define(name, value string, attrs vars.Attrs) {
	slot := sh.Symbols.Variables.Slot(name)
	v := sh.Vars.At(slot)
	attrs |= v.Attrs & vars.Exported
	v.Clear()
	v.Store(vars.Str(value))
	sh.SetAttrs(Place{Var: v, Slot: slot}, attrs, 0)
}

// Put assigns to a place.
func (sh *Shell) Put(p Place, value vars.Value, mode Mode) bool {
	v := p.Var
	switch {
	case v.Attrs&circular == circular || !sh.writable(p):
		return false
	case p.IsAll() && v.Attrs&vars.Associative == 0:
		sh.Error(sh.NameOf(p.Slot)+"["+p.Subscript+"]", "bad array subscript")
		return false
	case p.Subscript != "":
		return sh.PutElement(p, sh.KeyOf(p), value, mode)
	case p.isPathCache(): // only without a subscript does bash count a refusal as a failure
		value = sh.convert(v.Attrs, sh.Load(p), value, mode)
		return sh.hashElement(sh.blamed(), "0", value.String())
	case v.Attrs&vars.AnyArray != 0:
		return sh.PutElement(p, vars.Int(0), value, mode)
	case v.Attrs&vars.Nameref != 0 && !isReference(value.String()):
		sh.Error(sh.blamed()+"`"+value.String()+"'", "not a valid identifier")
		return false
	case mode == Append && v.Attrs&converting == 0:
		v.Append(sh.Arena.Format(value))
	default:
		v.Store(sh.convert(v.Attrs, sh.Read(p).Value(), value, mode))
	}
	if sh.Is(AllExport) {
		sh.SetAttrs(p, vars.Exported, 0)
	}
	sh.assigned(p)
	return true
}

func isReference(s string) bool {
	_, _, ok := SplitSubscript(s)
	return ok
}

func (sh *Shell) writable(p Place) bool {
	if p.Var.Attrs&vars.ReadOnly != 0 {
		sh.Error(sh.NameOf(p.Slot), "readonly variable")
		return false
	}
	return true
}

func (sh *Shell) assigned(p Place) {
	if p.Var.Attrs&vars.Dynamic != 0 {
		sh.setComputed(p.Slot, p.Var)
	}
	if p.Var.IsTemporary() && sh.assignsThrough() && sh.Vars.HidesScalar(p.Var) {
		p.Var.StoreHidden(sh.convert(p.Var.Outer().Attrs, vars.Value{}, p.Var.Value(), Replace))
	}
	if p.Var.Attrs&vars.Exported != 0 || p.Slot < vars.Watched {
		sh.Changed(p.Slot)
	}
}

// assignsThrough reports whether what the running builtin assigns outlasts an assignment in front of it,
// as in OPTIND=1 getopts. What read and mapfile assign does not.
func (sh *Shell) assignsThrough() bool {
	switch sh.Builtin {
	case "cd", "pushd", "popd", "getopts", "let", "printf":
		return true
	}
	return false
}

// converting is the attributes that change a value on its way in.
const converting = vars.Integer | vars.Lowercase | vars.Uppercase | vars.Capitalize

// convert returns what a variable with the attributes holds once value is assigned over old.
func (sh *Shell) convert(attrs vars.Attrs, old, value vars.Value, mode Mode) vars.Value {
	if attrs&vars.Integer != 0 {
		if mode == Append {
			return vars.Int(sh.integer(old) + sh.integer(value))
		}
		return vars.Int(sh.integer(value))
	}
	if mode == Append {
		value = vars.Str(old.String() + value.String())
	}
	switch {
	case attrs&converting == 0 || value.IsEmpty():
	case attrs&vars.Lowercase != 0:
		value = vars.Str(sh.Locale.Lower(value.String()))
	case attrs&vars.Uppercase != 0:
		value = vars.Str(sh.Locale.Upper(value.String()))
	default:
		lower := sh.Locale.Lower(value.String())
		first := sh.Locale.CharSize(lower)
		value = vars.Str(sh.Locale.Upper(lower[:first]) + lower[first:])
	}
	return value
}

// integer evaluates a value as arithmetic; an error abandons the command.
func (sh *Shell) integer(value vars.Value) int64 {
	if n, ok := value.Number(); ok {
		return n
	}
	n, err := sh.Host.Arith(value.String())
	if err != nil {
		sh.Discard(sh.blamed() + err.Error())
	}
	return n
}

// blamed returns what a message about a value starts with, if a builtin is assigning it.
func (sh *Shell) blamed() string {
	switch sh.Builtin {
	case "declare", "typeset", "local", "export", "readonly", "read", "printf", "mapfile", "readarray", "getopts":
		return sh.Builtin + ": "
	}
	return ""
}

// PutElement assigns to one element. The key is an integer unless the array is associative.
func (sh *Shell) PutElement(p Place, key, value vars.Value, mode Mode) bool {
	if !sh.writable(p) {
		return false
	}
	v := sh.Read(p)
	if v.Attrs&vars.Nameref != 0 {
		sh.Error("`'", "not a valid identifier")
		return false
	}
	if mode == Append || v.Attrs&converting != 0 {
		value = sh.convert(v.Attrs, sh.Element(p, key), value, mode)
	}
	if v.Attrs&vars.Associative != 0 {
		if key.IsEmpty() {
			sh.Error(sh.NameOf(p.Slot)+"[]", "bad array subscript")
			return false
		}
		if p.isPathCache() {
			sh.hashElement(sh.blamed(), key.String(), value.String())
			return true
		}
		sh.Vars.OwnAssoc(v).Set(sh.Arena.Format(key), value)
	} else if index, ok := fromEnd(v, key.Int()); ok {
		sh.Vars.OwnArray(v).Set(index, value)
	} else {
		sh.Error(sh.NameOf(p.Slot)+"["+key.String()+"]", "bad array subscript")
		return false
	}
	sh.assigned(p)
	return true
}

// SetAttrs adds and removes attributes. Exported must be given only through it.
func (sh *Shell) SetAttrs(p Place, add, remove vars.Attrs) {
	p.Var.Attrs = p.Var.Attrs&^remove | add
	if add&vars.Exported != 0 {
		sh.exports.Add(p.Slot)
	}
	if (p.Var.Attrs|remove)&vars.Exported != 0 {
		sh.exports.Invalidate()
	}
}

// Local returns the innermost function's own variable in a slot, or false if a read-only one stands in the way.
func (sh *Shell) Local(slot vars.Slot) (Place, bool) {
	hidden := sh.Vars.At(slot)
	if sh.Vars.IsLocal(hidden) {
		return Place{Var: hidden, Slot: slot}, true
	}
	if hidden.Attrs&vars.ReadOnly != 0 && (hidden.IsGlobal() || sh.isLocked(slot)) {
		return Place{}, false
	}
	p := Place{Var: sh.Vars.Local(slot), Slot: slot}
	if sh.Has(LocalVarInherit) {
		p.Var.Inherit()
	}
	if slot == vars.OPTIND { // the caller may be in the middle of -abc
		sh.saveUntilReturn(savedGetopts, int64(sh.GetoptsOffset))
	}
	if slot < vars.Watched && slot != vars.BASH_XTRACEFD { // hiding that one closes nothing
		sh.Changed(slot)
	}
	return p, true
}

// Unset removes a whole variable, even a read-only one, unless a restricted shell depends on it.
func (sh *Shell) Unset(p Place) {
	if p.Var.Attrs&vars.ReadOnly != 0 && sh.isLocked(p.Slot) {
		sh.Error(sh.NameOf(p.Slot), "cannot unset: readonly variable")
		return
	}
	if p.Var.Attrs&vars.Exported != 0 || !p.Var.IsGlobal() {
		sh.exports.Invalidate()
	}
	if sh.Has(LocalVarUnset) && !p.Var.IsTemporary() {
		p.Var.Clear()
	} else {
		sh.Vars.Unset(p.Var)
	}
	if p.Slot < vars.Watched {
		sh.Changed(p.Slot)
	}
}

// UnsetElement removes one element, and reports whether the key was valid.
func (sh *Shell) UnsetElement(p Place, key vars.Value) bool {
	v := sh.Read(p)
	if v.Attrs&vars.Associative != 0 {
		sh.Vars.OwnAssoc(v).Delete(key.String())
	} else if index, ok := fromEnd(v, key.Int()); ok {
		sh.Vars.OwnArray(v).Delete(index)
	} else {
		return false
	}
	sh.assigned(p)
	return true
}

// AllVariables yields the variables that exist, in no useful order. They are only for reading.
func (sh *Shell) AllVariables(yield func(string, Place) bool) {
	for slot, name := range sh.Symbols.Variables.All() {
		if v := sh.Vars.Peek(vars.Slot(slot)); v != nil && v.Exists() && sh.AllowsName(name) {
			if !yield(name, Place{Var: sh.Vars.At(vars.Slot(slot)), Slot: vars.Slot(slot)}) {
				return
			}
		}
	}
}
