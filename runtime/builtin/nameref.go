package builtin

import (
	"bysh/runtime"
	"bysh/runtime/vars"
)

// This file has the rules of declare for making, aiming and undoing a nameref.

// checkReference looks at the text of an operand of declare -n.
func (d *declaration) checkReference(a *assignment, subscript string) bool {
	switch referent, _, valid := runtime.SplitSubscript(a.value); {
	case subscript != "":
		d.sh.Fail(a.target, arrayAsNameref)
	case referent == a.target && !d.sh.Vars.InFunction():
		d.sh.Fail(a.target, selfReference)
	case referent == a.target:
		d.sh.Fail("warning", a.target, "circular name reference")
		d.sh.Error("warning", a.target, "circular name reference")
		return true
	case !valid && a.value != "" && a.mode == runtime.Replace && !a.isList:
		d.badReference(a.value)
	default:
		return true
	}
	return false
}

func (d *declaration) badReference(value string) {
	d.sh.Fail("`"+value+"'", "invalid variable name for name reference")
}

func (d *declaration) makeNameref(p runtime.Place, a *assignment) bool {
	referent := p.Var.Value()
	if a.mode == runtime.Append {
		referent = vars.Str(referent.String() + a.value)
	} else if a.assigns {
		referent = vars.Str(a.value)
	}
	if _, _, valid := runtime.SplitSubscript(referent.String()); !valid && a.assigns {
		notIdentifier(d.sh, a.value)
		return false
	} else if !valid && referent.IsSet() {
		d.badReference(referent.String())
		return false
	}
	if a.mode == runtime.Append && referent.String() == a.target && a.value != a.target {
		if !d.sh.Vars.InFunction() {
			d.sh.Error(a.target, selfReference)
			return false
		}
		d.sh.Error("warning", a.target, "circular name reference")
	}
	if a.assigns && d.add&vars.Integer != 0 { // the name would become a number; bash fails in silence
		if d.reach == localVariable {
			d.sh.SetAttrs(p, vars.Integer, 0)
		}
		return false
	}
	p.Var.Store(referent)
	d.sh.SetAttrs(p, d.add&^vars.ReadOnly, d.remove|vars.Integer|letterCases|vars.Dynamic)
	if a.assigns && d.add&letterCases != 0 {
		d.sh.Put(p, referent, runtime.Replace)
	}
	p.Var.Attrs |= d.add & vars.ReadOnly
	return true
}

// givesReferent reports whether the operand tells a nameref that refers to nothing yet what to refer to.
func (d *declaration) givesReferent(p runtime.Place, a *assignment) bool {
	isScalar := !a.isList && p.Subscript == "" && d.add&vars.AnyArray == 0
	return a.assigns && isScalar && p.Var.Attrs&vars.Nameref != 0 && !p.IsCircular()
}

// checkReferent reports whether such an operand's value will do. If not, bash removes a global nameref.
func (d *declaration) checkReferent(p runtime.Place, a *assignment) bool {
	switch _, _, valid := runtime.SplitSubscript(a.value); {
	case !valid && d.reach == localVariable:
		d.badReference(a.value)
	case !valid:
		notIdentifier(d.sh, a.value)
	case d.add&vars.Integer == 0: // a number is no name either, but bash does not say so
		return true
	}
	if d.reach != localVariable && d.sh.NameOf(p.Slot) == a.target {
		d.sh.Unset(p)
	}
	return false
}

// redirects reports whether the options change which variable the name of v stands for.
func (d *declaration) redirects(v *vars.Var) bool {
	return d.add&vars.Nameref != 0 || d.remove&v.Attrs&vars.Nameref != 0 && v.HasValue()
}

// dropNameref makes way for declare name[key]=value, which does not follow a global nameref.
func (d *declaration) dropNameref(slot vars.Slot) {
	if v := d.sh.Vars.At(slot); v.IsGlobal() && v.Attrs&(vars.Nameref|vars.ReadOnly) == vars.Nameref {
		d.sh.Error("warning", d.sh.NameOf(slot), "removing nameref attribute")
		v.Attrs &^= vars.Nameref
		v.Store(vars.Value{})
	}
}
