package builtin

import (
	"strings"

	"bysh/runtime"
	"bysh/runtime/text"
	"bysh/runtime/vars"
)

// This file does what declare does with one operand: find the variable, check, give attributes, assign.

// assignment is an operand of declare or its kin, taken apart.
type assignment struct {
	target  string // "name" or "name[subscript]"; the whole operand if it assigns nothing
	value   string
	mode    runtime.Mode
	assigns bool
	list    runtime.List
	isList  bool // it was written name=(…), and list holds the elements
}

func parseAssignment(word string) assignment {
	end := 0
	for end < len(word) && word[end] != '=' && word[end] != '+' && word[end] != '[' {
		end++
	}
	if end == len(word) || !text.IsName(word[:end]) {
		return assignment{target: word}
	}
	if word[end] == '[' {
		end += subscriptLength(word[end:])
	}
	if value, ok := strings.CutPrefix(word[end:], "="); ok {
		return assignment{target: word[:end], value: value, assigns: true}
	}
	if value, ok := strings.CutPrefix(word[end:], "+="); ok {
		return assignment{target: word[:end], value: value, assigns: true, mode: runtime.Append}
	}
	return assignment{target: word}
}

// subscriptLength measures from the bracket that s starts with to its partner. It returns 0 if there is none.
func subscriptLength(s string) int {
	depth := 0
	for i := 0; i < len(s); i++ {
		switch s[i] {
		case '\\':
			i++
		case '\'', '"':
			i += 1 + strings.IndexByte(s[i+1:], s[i])
		case '[':
			depth++
		case ']':
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return 0
}

const (
	arrayAsNameref = "reference variable cannot be an array"
	selfReference  = "nameref variable self references not allowed"
	readOnly       = "readonly variable"
)

// variable declares one operand, and reports whether that went well.
func (d *declaration) variable(word string) bool {
	sh, a := d.sh, parseAssignment(word)
	if !a.assigns && sh.Has(runtime.AssocExpandOnce) { // a key may then hold a lone [
		end := strings.IndexByte(word, ']') + 1
		if value, ok := strings.CutPrefix(word[end:], "="); ok {
			a = assignment{target: word[:end], value: value, assigns: true}
		}
	}
	a.list, a.isList = sh.ListFor(word)
	name, subscript, ok := runtime.SplitSubscript(a.target)
	if a.assigns && strings.HasSuffix(a.target, "[]") {
		sh.Error(a.target, "bad array subscript")
		return false
	} else if !ok {
		notIdentifier(sh, word)
		return false
	}
	if a.isList && subscript != "" {
		sh.Abort(a.target, "cannot assign list to array member")
	}
	if d.add&vars.Nameref != 0 && !d.checkReference(&a, subscript) {
		return false
	}
	slot := sh.Slot(name)
	if d.reach == localVariable && describesCaller(slot) && sh.Vars.At(slot).Attrs&vars.Dynamic != 0 {
		return d.refuse(&a, name, "variable may not be assigned value")
	}
	if subscript != "" && a.assigns && d.reach != localVariable {
		d.dropNameref(slot)
	}
	p, ok := d.find(slot)
	if !ok {
		return d.refuse(&a, sh.NameOf(p.Slot), readOnly)
	}
	if nameref := p.Var; d.remove&vars.Nameref != 0 && nameref.Attrs&(vars.Nameref|vars.ReadOnly) == vars.Nameref {
		p = sh.Locate(slot) // the other attributes, and the value, still go where it leads
		nameref.Attrs &^= vars.Nameref
		if !a.assigns && d.add == 0 && d.remove == vars.Nameref {
			return true
		}
	}
	if subscript != "" {
		p.Subscript = subscript
	}
	if problem := d.conflict(p.Var, &a); problem != "" {
		return d.refuseChange(p, &a, name, problem)
	}
	switch {
	case d.add&vars.Nameref == 0 && d.givesReferent(p, &a):
		return d.checkReferent(p, &a) && d.apply(p, &a)
	case d.add&vars.Nameref == 0:
		return d.apply(p, &a)
	case a.isList:
		d.apply(p, &a)
	case d.add&vars.AnyArray == 0:
		return d.makeNameref(p, &a)
	case d.reach != localVariable: // -a and -A win over -n
		return d.apply(p, &a)
	default:
		d.apply(p, &assignment{})
	}
	sh.Fail(name, arrayAsNameref)
	return false
}

// describesCaller reports whether the slot is one of those that a function cannot hide.
func describesCaller(slot vars.Slot) bool {
	return vars.FUNCNAME <= slot && slot <= vars.BASH_ARGV || slot == vars.GROUPS
}

// refuse reports a problem. Bash assigns a list before it runs the builtin, and so then meets the problem twice.
func (d *declaration) refuse(a *assignment, name, problem string) bool {
	if a.isList {
		d.sh.Error(name, problem)
	}
	d.sh.Fail(name, problem)
	return false
}

// refuseChange is refuse for a variable that has been found. A list that fails abandons the whole command, unless
// a function is declaring the wrong kind of array.
func (d *declaration) refuseChange(p runtime.Place, a *assignment, name, problem string) bool {
	declaresInFunction := d.reach != visibleVariable && d.sh.Vars.InFunction()
	if a.isList && (problem == readOnly || !declaresInFunction) {
		d.sh.Abort(name, problem)
	}
	if problem == readOnly && (!a.assigns || d.reach == localVariable) {
		name = d.sh.NameOf(p.Slot) // rather than the nameref that led there
	}
	return d.refuse(a, name, problem)
}

// find returns the variable that is meant, having made it if it is to be local. It fails on a read-only global one.
func (d *declaration) find(slot vars.Slot) (runtime.Place, bool) {
	sh := d.sh
	p := runtime.Place{Var: sh.Vars.At(slot), Slot: slot}
	follows := (d.add|d.remove)&vars.Nameref == 0
	switch d.reach {
	case globalVariable:
		if p.Var = sh.Vars.Global(slot); follows && p.Var.Attrs&vars.Nameref != 0 {
			p = sh.Follow(p)
			p.Var = sh.Vars.Global(p.Slot)
		}
	case localVariable:
		if follows && p.Var.Attrs&vars.Nameref != 0 && sh.Vars.IsLocal(p.Var) {
			p = sh.Locate(slot)
		}
		isNew := !sh.Vars.IsLocal(p.Var)
		local, ok := sh.Local(p.Slot)
		if ok && isNew && d.inherit {
			local.Var.Inherit()
		}
		local.Slot, local.Subscript = p.Slot, p.Subscript
		return local, ok
	default:
		if follows {
			p = sh.Locate(slot)
		}
	}
	return p, true
}

// conflict says why the variable cannot be changed as asked, or returns "".
func (d *declaration) conflict(v *vars.Var, a *assignment) string {
	switch {
	case d.add&vars.Nameref != 0 && v.Attrs&vars.AnyArray != 0:
		return arrayAsNameref
	case v.Attrs&vars.ReadOnly != 0 && (a.assigns || d.remove&vars.ReadOnly != 0 || d.redirects(v)):
		return readOnly
	case d.remove&v.Attrs&vars.AnyArray != 0:
		return "cannot destroy array variables in this way"
	case d.add&vars.Indexed != 0 && (v.Attrs|d.add)&vars.Associative != 0:
		return "cannot convert associative to indexed array"
	case d.add&vars.Associative != 0 && v.Attrs&vars.Indexed != 0:
		return "cannot convert indexed to associative array"
	}
	return ""
}

// apply gives the attributes and the value. Read-only comes last, or it would forbid the value.
func (d *declaration) apply(p runtime.Place, a *assignment) bool {
	sh, v := d.sh, p.Var
	isArray := (v.Attrs|d.add)&vars.AnyArray != 0
	quotesList := p.Subscript != "" && isParenthesised(a.value) // as in declare 'a[1]=(x y)'
	wholeList := quotesList && sh.IsCompatibleWith(43)
	if quotesList && !wholeList && !isArray {
		sh.Error("warning", a.target+"="+a.value, "quoted compound array assignment deprecated")
	}
	switch {
	case d.add&vars.Associative != 0:
		d.makeArray(v, vars.Associative)
	case d.add&vars.Indexed != 0 || p.Subscript != "":
		d.makeArray(v, vars.Indexed)
	}
	add := d.add &^ (vars.AnyArray | vars.Nameref | d.remove)
	if sh.Is(runtime.AllExport) && !v.Exists() {
		add |= vars.Exported
	}
	sh.SetAttrs(p, add&^vars.ReadOnly|vars.Declared, d.remove)
	ok := true
	switch {
	case a.isList:
		ok = sh.PutList(p, a.list, a.mode)
	case !a.assigns:
	case wholeList, isArray && (p.Subscript == "" || d.add&vars.AnyArray != 0) && isParenthesised(a.value):
		p.Subscript = ""
		list, valid := expandArray(sh, a.value[1:len(a.value)-1], v.Attrs&vars.Associative != 0)
		p.Var, v = d.again(p), d.again(p)
		ok = valid && sh.PutList(p, list, a.mode)
	default:
		if strings.HasSuffix(a.target, "]") { // the subscript is the operand's own, and not a nameref's
			p.Subscript = sh.OperandSubscript(v, p.Subscript)
		}
		ok = assignAt(sh, p, vars.Str(a.value), a.mode)
	}
	v.Attrs |= add & vars.ReadOnly
	if add&(vars.Exported|vars.ReadOnly) != 0 && d.reach != localVariable {
		sh.Vars.Persist(v)
	}
	return ok
}

// arrayHost is a Host that can be told the kind of array: the words of an associative one are not split.
type arrayHost interface {
	ExpandArray(elements string, associative bool) (runtime.List, bool)
}

// expandArray also works with a Go program's own Host, which need not be an arrayHost.
func expandArray(sh *runtime.Shell, elements string, associative bool) (runtime.List, bool) {
	if host, ok := sh.Host.(arrayHost); ok {
		return host.ExpandArray(elements, associative)
	}
	return sh.Host.ExpandList(elements)
}

// again finds a variable after code has run, which may have moved it.
func (d *declaration) again(p runtime.Place) *vars.Var {
	if d.reach == globalVariable {
		return d.sh.Vars.Global(p.Slot)
	}
	return d.sh.Vars.At(p.Slot)
}

func isParenthesised(s string) bool { return len(s) >= 2 && s[0] == '(' && s[len(s)-1] == ')' }

// makeArray turns a scalar into an array. One that has no value still has none.
func (d *declaration) makeArray(v *vars.Var, kind vars.Attrs) {
	sh := d.sh
	switch {
	case v.Attrs&vars.AnyArray != 0:
	case !v.HasValue():
		v.Attrs = v.Attrs&^vars.Nameref | kind
	default:
		first := v.Value()
		mustStay := v.Attrs&vars.ReadOnly != 0 && sh.Is(runtime.Restricted)
		if d.reach == localVariable && !d.inherit && !sh.Has(runtime.LocalVarInherit) && !mustStay {
			first = vars.Value{} // bash keeps only a global's value
		}
		if v.Store(first); kind == vars.Indexed {
			sh.Vars.OwnArray(v)
		} else {
			sh.Vars.OwnAssoc(v)
		}
	}
}
