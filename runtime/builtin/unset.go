package builtin

import (
	"bysh/runtime"
	"bysh/runtime/vars"
)

func unset(sh *runtime.Shell, args []string) int {
	var functions, variables, namerefs bool
	opts := readOptions(sh, args, "fnv")
	for opts.next() {
		functions = functions || opts.letter == 'f'
		variables = variables || opts.letter == 'v'
		namerefs = namerefs || opts.letter == 'n'
	}
	if opts.failed {
		return misuse
	}
	if functions && variables {
		return sh.Fail("cannot simultaneously unset a function and a variable")
	}
	status := 0
	for _, word := range opts.rest {
		name, subscript, isVariable := runtime.SplitSubscript(word)
		slot := sh.Slot(name)
		switch {
		case !isVariable && variables:
			status |= notIdentifier(sh, word)
		case functions || !isVariable:
			status |= unsetFunction(sh, word)
		case sh.Vars.At(slot).Exists():
			status |= unsetVariable(sh, slot, subscript, namerefs)
		case !variables && !namerefs && subscript == "":
			status |= unsetFunction(sh, word)
		}
	}
	return status
}

func unsetFunction(sh *runtime.Shell, name string) int {
	if f := sh.Function(name); f != nil && f.ReadOnly {
		return sh.Fail(name, "cannot unset: readonly function")
	} else if f != nil {
		sh.SetFunction(name, nil)
	}
	return 0
}

func unsetVariable(sh *runtime.Shell, slot vars.Slot, subscript string, namerefItself bool) int {
	p := runtime.Place{Var: sh.Vars.At(slot), Slot: slot}
	if !namerefItself {
		if end := sh.Locate(slot); !end.IsCircular() {
			p = end
		}
	}
	if subscript != "" {
		p.Subscript = sh.OperandSubscript(p.Var, subscript)
	}
	switch {
	case p.Var.Attrs&vars.Dynamic != 0 && vars.BASH_SOURCE <= p.Slot && p.Slot <= vars.BASH_ARGV:
		return sh.Fail(sh.NameOf(p.Slot), "cannot unset")
	case p.Var.Attrs&vars.ReadOnly != 0:
		return sh.Fail(sh.NameOf(p.Slot), "cannot unset: readonly variable")
	case p.Var.Attrs&vars.Dynamic != 0 && p.Slot == vars.PIPESTATUS: // the next command would set it again
	case p.Subscript != "":
		return unsetElement(sh, p, subscript == "")
	case !namerefItself || p.Var.Attrs&vars.Nameref != 0:
		sh.Unset(p)
	}
	return 0
}

func unsetElement(sh *runtime.Shell, p runtime.Place, throughNameref bool) int {
	switch v := p.Var; {
	case !v.Exists():
	case p.IsAll() && v.Attrs&vars.AnyArray != 0 && sh.IsCompatibleWith(51):
		sh.Unset(p)
	case v.Attrs&vars.Associative != 0:
		// In unset a["$key"] the key has been expanded already, and in unset 'a[$key]' it has not.
		key := vars.Str(p.Subscript)
		if !sh.Has(runtime.AssocExpandOnce) && !sh.Read(p).Assoc.Get(p.Subscript).IsSet() {
			key = sh.KeyOf(p)
		}
		if v.HasValue() {
			sh.UnsetElement(p, key)
		}
	case v.Attrs&vars.Indexed == 0:
		if !p.IsAll() && sh.KeyOf(p).Int() == 0 {
			sh.Unset(p)
		} else if !throughNameref {
			return sh.Fail(sh.NameOf(p.Slot), "not an array variable")
		}
	case p.IsAll():
		p.Subscript = ""
		sh.PutList(p, runtime.List{}, runtime.Replace)
	case !sh.UnsetElement(p, sh.KeyOf(p)):
		return sh.Fail("["+p.Subscript+"]", "bad array subscript")
	}
	return 0
}
