package runtime

import (
	"slices"
	"strconv"

	"bysh/runtime/vars"
)

// List is an expanded array literal.
type List struct {
	Values []vars.Value
	Keys   []Key // in order; most lists have none
}

// Key is the "[key]=" in front of one value of a List.
type Key struct {
	Position int // in Values
	Text     vars.Value
	Mode     Mode
}

// PutList is name=(list). It does not keep the list.
func (sh *Shell) PutList(p Place, list List, mode Mode) bool {
	if !sh.writable(p) {
		return false
	}
	if p.Subscript != "" {
		sh.Error("`"+sh.NameOf(p.Slot)+"["+p.Subscript+"]'", "not a valid identifier")
		return false
	}
	v := sh.Read(p)
	if v.Attrs&vars.Nameref != 0 {
		sh.Error("warning", sh.NameOf(p.Slot), "removing nameref attribute")
		v.Attrs &^= vars.Nameref
	}
	switch {
	case v.Attrs&vars.Associative != 0:
		sh.fillAssoc(p, list, mode)
	case mode == Replace && list.Keys == nil && v.Attrs&converting == 0:
		sh.Vars.NewArray(v, append([]vars.Value(nil), list.Values...))
	default:
		sh.fillArray(p, list, mode)
	}
	sh.assigned(p)
	return true
}

func (sh *Shell) fillArray(p Place, list List, mode Mode) {
	v := p.Var
	if mode == Replace {
		sh.Vars.NewArray(v, nil)
	}
	next, keys := sh.Vars.OwnArray(v).End(), list.Keys
	for position, value := range list.Values {
		index, mode := next, Replace
		if len(keys) > 0 && keys[0].Position == position {
			key := keys[0]
			keys = keys[1:]
			given, ok := sh.indexOf(v, key, value)
			if !ok {
				continue
			}
			index, mode = given, key.Mode
		}
		if index < 0 {
			sh.Error(sh.NameOf(p.Slot)+"["+strconv.FormatInt(index, 10)+"]", "bad array subscript")
			return
		}
		if mode == Append || v.Attrs&converting != 0 {
			value = sh.convert(v.Attrs, v.Array.Get(index), value, mode)
		}
		sh.Vars.OwnArray(v).Set(index, value)
		next = index + 1
	}
}

// indexOf evaluates a key of an indexed array's literal, and reports a bad one.
func (sh *Shell) indexOf(v *vars.Var, key Key, value vars.Value) (int64, bool) {
	problem := "bad array subscript"
	if !key.Text.IsInt() && (key.Text.Text() == "@" || key.Text.Text() == "*") {
		problem = "cannot assign to non-numeric index"
	} else if index, ok := fromEnd(v, sh.integer(key.Text)); ok && !key.Text.IsEmpty() {
		return index, true
	}
	sh.Error(key.spell(value), problem)
	return 0, false
}

// spell returns an element as it was written, but expanded.
func (k Key) spell(value vars.Value) string {
	if k.Mode == Append {
		return "[" + k.Text.String() + "]+=" + value.String()
	}
	return "[" + k.Text.String() + "]=" + value.String()
}

func (sh *Shell) fillAssoc(p Place, list List, mode Mode) {
	v, keys := p.Var, list.Keys
	old := v.Assoc
	if mode == Replace {
		v.Assoc = nil
	}
	sh.Vars.OwnAssoc(v)
	if mode == Append {
		old = v.Assoc
	}
	put := func(key, value vars.Value, mode Mode) {
		if key.IsEmpty() {
			sh.Error(`[""]=`+value.String(), "bad array subscript")
			return
		}
		name := sh.Arena.Format(key)
		value = sh.convert(v.Attrs, old.Get(name), value, mode)
		if p.isPathCache() {
			sh.hashElement("", name, value.String())
		}
		v.Assoc.Set(name, value)
	}
	if len(keys) == 0 || keys[0].Position > 0 { // keys and values take turns
		words := slices.Clone(list.Values)
		for _, key := range keys {
			words[key.Position] = vars.Str(key.spell(words[key.Position]))
		}
		for rest := words; len(rest) > 0; rest = rest[min(2, len(rest)):] {
			value := vars.Str("")
			if len(rest) > 1 {
				value = rest[1]
			}
			put(rest[0], value, Replace)
		}
		return
	}
	for position, value := range list.Values {
		if len(keys) == 0 || keys[0].Position != position {
			sh.Error(sh.NameOf(p.Slot), value.String(), "must use subscript when assigning associative array")
			continue
		}
		put(keys[0].Text, value, keys[0].Mode)
		keys = keys[1:]
	}
}
