package builtin

import (
	"strings"

	"bysh/runtime"
	"bysh/runtime/text"
	"bysh/runtime/vars"
)

// This file is for builtins that are given the name of a variable to put their result in.

func notIdentifier(sh *runtime.Shell, name string) int {
	return sh.Fail("`"+name+"'", "not a valid identifier")
}

// assignNamed assigns to "name" or "name[subscript]", and reports what goes wrong.
func assignNamed(sh *runtime.Shell, reference string, value vars.Value) bool {
	if text.IsName(reference) {
		return sh.Assign(sh.Slot(reference), value)
	}
	p, ok := locateOperand(sh, reference)
	if !ok {
		notIdentifier(sh, reference)
	}
	return ok && assignAt(sh, p, value, runtime.Replace)
}

// locateOperand is LocateName for the operand of a builtin.
func locateOperand(sh *runtime.Shell, reference string) (runtime.Place, bool) {
	p, ok := sh.LocateName(reference)
	if ok && strings.HasSuffix(reference, "]") {
		p.Subscript = sh.OperandSubscript(p.Var, p.Subscript)
	}
	return p, ok
}

// assignAt is Put, except that under assoc_expand_once a key is taken as it stands.
func assignAt(sh *runtime.Shell, p runtime.Place, value vars.Value, mode runtime.Mode) bool {
	if p.Subscript != "" && p.Var.Attrs&vars.Associative != 0 && sh.Has(runtime.AssocExpandOnce) {
		return sh.PutElement(p, vars.Str(p.Subscript), value, mode)
	}
	return sh.Put(p, value, mode)
}

// indexedArray finds the variable that read -a or mapfile is to fill, and reports why if it cannot be.
func indexedArray(sh *runtime.Shell, name string) (runtime.Place, bool) {
	p, _ := sh.LocateName(name)
	switch {
	case !text.IsName(name):
		notIdentifier(sh, name)
	case p.Subscript != "":
		notIdentifier(sh, sh.NameOf(p.Slot)+"["+p.Subscript+"]")
	case p.Var.Attrs&vars.ReadOnly != 0:
		sh.Error(name, "readonly variable")
	case p.Var.Attrs&vars.Associative != 0:
		sh.Fail(name, "not an indexed array")
	default:
		return p, true
	}
	return p, false
}
