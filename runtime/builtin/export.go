package builtin

import (
	"strings"

	"bysh/runtime"
	"bysh/runtime/text"
	"bysh/runtime/vars"
)

// export is also readonly. Unlike declare, neither makes a local variable.
func export(sh *runtime.Shell, args []string) int {
	d, attr, undo := declaration{sh: sh}, vars.Exported, false
	if args[0] == "readonly" {
		attr = vars.ReadOnly
	}
	opts := readOptions(sh, args, "aAfnp")
	for opts.next() {
		if opts.letter == 'n' {
			undo = true
		} else {
			d.option(opts.letter, true)
		}
	}
	if opts.failed {
		return misuse
	}
	if len(opts.rest) == 0 {
		d.add |= attr
		return d.list()
	}
	if undo {
		d.remove = attr &^ vars.ReadOnly
	} else {
		d.add |= attr
	}
	status, badAssignment := 0, false
	for _, word := range opts.rest {
		if d.functions {
			status |= d.exportFunction(word)
		} else if !d.exportVariable(word) {
			status, badAssignment = 1, badAssignment || parseAssignment(word).assigns
		}
	}
	if badAssignment {
		return specialFailure(sh, status)
	}
	return status
}

func (d *declaration) exportFunction(name string) int {
	f := d.sh.Function(name)
	switch {
	case f == nil:
		return d.sh.Fail(name, "not a function")
	case d.add&vars.Exported != 0 && strings.ContainsAny(name, "/="):
		return d.sh.Fail(name, "cannot export")
	}
	setFunctionAttrs(d.sh, f, d.add, d.remove)
	return 0
}

func (d *declaration) exportVariable(word string) bool {
	sh, a := d.sh, parseAssignment(word)
	if !text.IsName(a.target) {
		notIdentifier(sh, a.target)
		return false
	}
	if _, isList := sh.ListFor(word); isList || a.assigns && d.add&vars.AnyArray != 0 {
		return d.variable(word)
	}
	p := sh.Locate(sh.Slot(a.target))
	if p.Var.Attrs&vars.Nameref != 0 && !p.IsCircular() { // it refers to nothing yet
		if !a.assigns {
			notIdentifier(sh, "")
			return true
		}
		if !sh.Put(p, vars.Str(a.value), a.mode) {
			return false
		}
		p, a.assigns = sh.Follow(p), false
	}
	ok := !a.assigns || sh.Put(p, vars.Str(a.value), a.mode)
	if p.Subscript != "" {
		notIdentifier(sh, sh.NameOf(p.Slot)+"["+p.Subscript+"]")
		return ok
	}
	if d.add != 0 && p.Var.IsTemporary() && sh.IsCompatibleWith(44) { // it reaches past any local variable too
		if global := (runtime.Place{Var: sh.Vars.Global(p.Slot), Slot: p.Slot}); global.Var.Attrs&vars.ReadOnly == 0 {
			sh.Put(global, p.Var.Value(), runtime.Replace)
			sh.SetAttrs(global, vars.Exported, 0)
		}
	}
	if d.add != 0 && (!p.Var.IsLodged() || sh.Vars.InFunction()) { // where bash lets "x=1 command" outlast the command
		sh.Vars.Persist(p.Var)
	}
	sh.SetAttrs(p, d.add&^vars.AnyArray, d.remove)
	return ok
}
