package runtime

import (
	"strings"

	"bysh/runtime/text"
	"bysh/runtime/vars"
)

// Place is where a name leads once its namerefs are followed: a variable, or one element of it.
type Place struct {
	Var       *vars.Var
	Subscript string // not yet expanded; empty for the whole variable
	Slot      vars.Slot
}

// IsAll reports whether the subscript is @ or *.
func (p Place) IsAll() bool { return p.Subscript == "@" || p.Subscript == "*" }

// isPathCache reports whether the variable is BASH_CMDS, and not a local one of that name.
func (p Place) isPathCache() bool { return p.Slot == vars.BASH_CMDS && p.Var.Attrs&vars.Dynamic != 0 }

// maxNamerefs is the longest chain of namerefs that is followed.
const maxNamerefs = 1000

// SplitSubscript takes "name" or "name[subscript]" apart.
func SplitSubscript(reference string) (name, subscript string, ok bool) {
	open := strings.IndexByte(reference, '[')
	if open < 0 {
		return reference, "", text.IsName(reference)
	}
	if len(reference) < open+len("[x]") || !strings.HasSuffix(reference, "]") {
		return reference, "", false
	}
	return reference[:open], reference[open+1 : len(reference)-1], text.IsName(reference[:open])
}

// Slot returns the slot of a variable whose name was not known until now.
func (sh *Shell) Slot(name string) vars.Slot { return sh.slots.Slot(sh.Symbols.Variables, name) }

// NumberedSlot is Slot for a name that is a prefix and then a number.
func (sh *Shell) NumberedSlot(prefix string, n int64) vars.Slot {
	return sh.slots.Numbered(sh.Symbols.Variables, prefix, n)
}

// NameOf returns the name of the variable in a slot.
func (sh *Shell) NameOf(slot vars.Slot) string { return sh.Symbols.Variables.Name(slot) }

// Locate follows the namerefs from a slot. A nameref without a value leads to itself.
func (sh *Shell) Locate(slot vars.Slot) Place {
	if v := sh.Vars.Touched(slot); v != nil && v.Attrs&vars.Nameref == 0 {
		return Place{Var: v, Slot: slot}
	}
	return sh.Follow(Place{Var: sh.Vars.At(slot), Slot: slot})
}

// Follow is Locate from a variable that may be hidden.
func (sh *Shell) Follow(start Place) Place {
	at := start
	for range maxNamerefs {
		if at.Var.Attrs&vars.Nameref == 0 || at.Var.Value().IsEmpty() {
			return at
		}
		name, subscript, _ := SplitSubscript(at.Var.Value().String())
		slot := sh.Slot(name)
		if slot == at.Slot && !at.Var.IsGlobal() { // local -n x=x means the global x
			sh.Error("warning", name, "circular name reference")
			return Place{sh.Vars.Global(slot), subscript, slot}
		}
		if subscript == "" {
			subscript = at.Subscript
		}
		at = Place{sh.Vars.At(slot), subscript, slot}
	}
	sh.Error("warning", sh.NameOf(start.Slot), "circular name reference")
	return Place{Var: &vars.Var{Attrs: circular}, Slot: start.Slot}
}

// circular marks the stand-in for the end of a chain of namerefs that has none.
const circular = vars.Nameref | vars.Dynamic

// IsCircular reports whether the namerefs that were followed to the place have no end.
func (p Place) IsCircular() bool { return p.Var.Attrs&circular == circular }

// LocateName is Locate for "name" or "name[subscript]". It fails if the text is neither.
func (sh *Shell) LocateName(reference string) (Place, bool) {
	name, subscript, ok := SplitSubscript(reference)
	if !ok {
		return Place{}, false
	}
	place := sh.Locate(sh.Slot(name))
	if subscript != "" {
		place.Subscript = subscript
	}
	return place, true
}

// Read returns the variable of a place, with its value up to date if it is a computed one.
func (sh *Shell) Read(p Place) *vars.Var {
	if p.Var.Attrs&circular == vars.Dynamic {
		sh.compute(p.Slot, p.Var)
	}
	return p.Var
}

// Get returns what $name gives for the variable in a slot.
func (sh *Shell) Get(slot vars.Slot) vars.Value {
	if v := sh.Vars.Touched(slot); v != nil && v.Attrs&vars.Indirect == 0 {
		return v.Value()
	}
	return sh.Load(sh.Locate(slot))
}

// Lookup is Get for a name.
func (sh *Shell) Lookup(name string) vars.Value {
	if slot, ok := sh.Symbols.Variables.Find(name); ok {
		return sh.Get(slot)
	}
	return vars.Value{}
}

// Load returns the value at a place.
func (sh *Shell) Load(p Place) vars.Value {
	v := sh.Read(p)
	switch {
	case v.Attrs&vars.Nameref != 0:
		return vars.Value{}
	case p.Subscript == "":
		return v.First()
	case p.IsAll():
		if v.Len() == 0 {
			return vars.Value{}
		}
		between := " "
		if ifs := sh.Get(vars.IFS); p.Subscript == "*" && ifs.IsSet() {
			between = ifs.String()[:min(len(ifs.String()), sh.Locale.CharSize(ifs.String()+" "))]
		}
		return vars.Str(strings.Join(vars.Strings(v.AppendValues(nil)), between))
	}
	return sh.Element(p, sh.KeyOf(p))
}

// KeyOf evaluates the subscript of a place: to a string for an associative array, else to an integer.
func (sh *Shell) KeyOf(p Place) vars.Value {
	if p.Var.Attrs&vars.Associative != 0 {
		if sh.IsPlainKey(p) {
			return vars.Str(p.Subscript)
		}
		return vars.Str(sh.Host.ExpandKey(p.Subscript))
	}
	index, err := sh.Host.Index(p.Subscript)
	if err != nil {
		sh.Discard(err.Error())
	}
	return vars.Int(index)
}

// OperandSubscript returns the subscript to use for one in a builtin's operand. Under array_expand_once that of an
// indexed array is evaluated now, as it stands, which leaves KeyOf nothing to expand.
func (sh *Shell) OperandSubscript(v *vars.Var, subscript string) string {
	if !sh.Has(ArrayExpandOnce) || v.Attrs&vars.Associative != 0 || !strings.ContainsAny(subscript, "$`") {
		return subscript
	}
	index, err := sh.Host.Arith(subscript)
	if err != nil {
		sh.Discard(err.Error())
	}
	return vars.Int(index).String()
}

// IsPlainKey reports whether the subscript of an associative array is to be taken as it stands. One that looks like a
// command substitution may not be run, but it can be a key: if the array has it, or under assoc_expand_once.
func (sh *Shell) IsPlainKey(p Place) bool {
	once := sh.Has(AssocExpandOnce)
	if once && sh.Builtin == "let" {
		return true
	}
	return looksLikeCommand(p.Subscript) && (once || !sh.Has(SubscriptCommands) && sh.Read(p).Assoc.Get(p.Subscript).IsSet())
}

func looksLikeCommand(text string) bool {
	for i := 0; i < len(text); i++ {
		switch rest := text[i:]; {
		case rest[0] == '\\':
			i++
		case rest[0] == '`', strings.HasPrefix(rest, "$(") && !strings.HasPrefix(rest, "$(("):
			return true
		}
	}
	return false
}

// Element returns one element of the variable at a place. The key is an integer unless the array is associative.
func (sh *Shell) Element(p Place, key vars.Value) vars.Value {
	v := p.Var
	if v.Attrs&vars.Associative != 0 {
		if key.IsEmpty() {
			sh.Error(sh.NameOf(p.Slot), "bad array subscript")
		}
		return v.Assoc.Get(sh.Arena.Format(key))
	}
	index, ok := fromEnd(v, key.Int())
	switch {
	case !ok:
		sh.Error(sh.NameOf(p.Slot), "bad array subscript")
	case v.Attrs&vars.Indexed != 0:
		return v.Array.Get(index)
	case index == 0:
		return v.Value()
	}
	return vars.Value{}
}

// fromEnd turns a negative index, which counts back from the end of an array, into a plain one.
func fromEnd(v *vars.Var, index int64) (int64, bool) {
	if index < 0 {
		index += v.Array.End()
	}
	return index, index >= 0
}

// IsSet answers test -v.
func (sh *Shell) IsSet(reference string) bool {
	if n, ok := vars.ParseDecimal(reference); ok {
		return 0 <= n && n <= int64(len(sh.Args))
	}
	p, ok := sh.LocateName(reference)
	isAssociative := ok && p.Var.Attrs&vars.Associative != 0
	if isAssociative && (p.IsAll() && !sh.IsCompatibleWith(51) || p.Subscript != "" && !p.IsAll() && sh.Has(AssocExpandOnce)) {
		return sh.Read(p).Assoc.Get(p.Subscript).IsSet()
	}
	if ok && !text.IsName(reference) {
		p.Subscript = sh.OperandSubscript(p.Var, p.Subscript)
	}
	return ok && sh.Load(p).IsSet()
}

// IsSetInConditional answers [[ -v ]], which expands a subscript even under assoc_expand_once.
func (sh *Shell) IsSetInConditional(reference string) bool {
	p, ok := sh.LocateName(reference)
	if ok && p.Subscript != "" && !p.IsAll() {
		return sh.Load(p).IsSet()
	}
	return sh.IsSet(reference)
}
