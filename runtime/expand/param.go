package expand

import (
	"slices"
	"strconv"
	"strings"

	"bysh/ast"
	"bysh/runtime"
	"bysh/runtime/vars"
)

// result is what a parameter expands to: a value, a list, or its operand, which the caller expands in its own way.
type result struct {
	value   vars.Value
	operand *Word
	list    byte // '@' or '*' if the result is the elements at the end of Expander.lists
}

// subject is a parameter once it has been looked up.
type subject struct {
	place runtime.Place // of a variable; Var is nil for the other parameters
	key   vars.Value    // the evaluated subscript, if there is one
	value vars.Value    // unless it is a list
	list  byte
}

// paramValue expands a parameter to one value.
func (e *Expander) paramValue(p *Param) vars.Value {
	mark := len(e.lists)
	r := e.param(p)
	switch {
	case r.operand != nil:
		return e.Value(r.operand)
	case r.list != 0:
		if p.JoinsByIFS && e.separators().first != "" {
			r.list = '*'
		}
		return e.join(r, mark)
	}
	return r.value
}

func (e *Expander) param(p *Param) result {
	switch p.Op {
	case ast.BadSubstitution:
		e.fail(p.Source, "bad substitution")
	case ast.ListNames:
		return e.listNames(p)
	}
	var s subject
	if e.lookup(p, &s); p.Indirect && e.indirect(p, &s) {
		return result{value: s.value}
	}
	switch p.Op {
	case ast.UseDefault, ast.AssignDefault, ast.ErrorIfUnset, ast.UseAlternative:
		return e.conditional(p, &s)
	case ast.ListKeys:
		e.lists = s.place.Var.AppendKeys(e.lists)
		return result{list: s.list}
	case ast.Length:
		return result{value: vars.Int(e.length(p, &s))}
	case ast.Transform:
		return e.transform(p, &s)
	}
	if s.list != 0 {
		return e.listOperation(p, &s)
	}
	if !s.value.IsSet() {
		return result{value: e.Unbound(p.Describe())}
	}
	if p.Op == ast.Plain {
		return result{value: s.value}
	}
	chars := e.sh.Arena.Format(s.value)
	if p.Op == ast.Slice {
		return result{value: vars.Str(e.substring(p, chars))}
	}
	edit := e.prepareEdit(p)
	return result{value: vars.Str(e.apply(&edit, chars))}
}

// Describe names the parameter in a message.
func (p *Param) Describe() string {
	name := p.Name
	switch {
	case p.Index != nil:
		name += "[" + p.Index.Key.Source + "]"
	case p.All != 0:
		name += "[" + string(p.All) + "]"
	case p.Special == '!':
		name = "$!"
	}
	if p.Indirect {
		return "!" + name
	}
	return name
}

func (e *Expander) lookup(p *Param, s *subject) {
	sh := e.sh
	if p.Special != 0 {
		e.lookupSpecial(p.Special, int(p.Slot), s)
		return
	}
	s.place = sh.Locate(p.Slot)
	v := s.place.Var
	switch {
	case v.Attrs&vars.Indirect == 0 && p.Index == nil && p.All == 0 && s.place.Subscript == "":
		s.value = v.Value()
	case s.place.Subscript != "" && (p.Index != nil || p.All != 0): // an element has no elements
		s.place.Var, s.list = new(vars.Var), p.All
	case p.All != 0:
		sh.Read(s.place)
		s.list = p.All
	case p.Index != nil:
		s.key = e.Key(sh.Read(s.place), p.Index)
		s.value = sh.Element(s.place, s.key)
	default:
		e.lookupPlace(s)
	}
}

func (e *Expander) lookupPlace(s *subject) {
	if s.place.IsAll() {
		e.sh.Read(s.place)
		s.list = s.place.Subscript[0]
	} else {
		s.value = e.sh.Load(s.place)
	}
}

func (e *Expander) lookupSpecial(special byte, number int, s *subject) {
	switch sh := e.sh; special {
	case '@', '*':
		s.list = special
	case '#':
		s.value = vars.Int(int64(len(sh.Args)))
	case '?':
		s.value = vars.Int(int64(sh.Status))
	case '-':
		s.value = vars.Str(sh.Options.Letters())
	case '$':
		s.value = vars.Int(int64(sh.ShellPid()))
	case '!':
		if pid := sh.Host.LastJob(); pid != 0 {
			s.value = vars.Int(int64(pid))
		}
	default:
		if number == 0 {
			s.value = vars.Str(sh.Name)
		} else if number <= len(sh.Args) {
			s.value = sh.Args[number-1]
		}
	}
}

// indirect replaces the subject with the parameter that its value names.
// It reports true if that is all there is to do, as for ${!nameref}, which gives the name itself.
func (e *Expander) indirect(p *Param, s *subject) (done bool) {
	sh := e.sh
	if p.Special == 0 && p.Index == nil && p.All == 0 {
		if v := sh.Vars.At(p.Slot); v.Attrs&vars.Nameref != 0 && v.Value().IsSet() {
			*s = subject{value: v.Value()}
			if end := sh.Locate(p.Slot); end.Subscript == "" {
				s.value = vars.Str(sh.NameOf(end.Slot))
			}
			return p.Op == ast.Plain
		}
	}
	if mark := len(e.lists); s.list != 0 && e.pushElements(s) > 0 {
		s.value = e.join(result{list: '@'}, mark)
	}
	if !s.value.IsSet() {
		if v := s.place.Var; v != nil && !v.Exists() {
			e.fail(strings.TrimPrefix(p.Describe(), "!"), "invalid indirect expansion")
		}
		*s = subject{}
		return false
	}
	name := sh.Arena.Format(s.value)
	*s = subject{}
	var ok bool
	if s.place, ok = sh.LocateName(name); ok {
		e.lookupPlace(s)
	} else if number, err := strconv.ParseUint(name, 10, 31); err == nil {
		e.lookupSpecial('0', int(number), s)
	} else if len(name) == 1 && strings.Contains("@*#?-$!", name) {
		e.lookupSpecial(name[0], 0, s)
	} else {
		e.fail(name, "invalid variable name")
	}
	return false
}

// pushElements appends the elements of a list subject to e.lists, and counts them.
func (e *Expander) pushElements(s *subject) int {
	mark := len(e.lists)
	if s.place.Var != nil {
		e.lists = s.place.Var.AppendValues(e.lists)
	} else {
		e.lists = append(e.lists, e.sh.Args...)
	}
	return len(e.lists) - mark
}

func (e *Expander) listNames(p *Param) result {
	var names []string
	for slot, name := range e.sh.Symbols.Variables.All() {
		if !strings.HasPrefix(name, p.Name) {
			continue
		}
		if v := e.sh.Vars.Peek(vars.Slot(slot)); v != nil && (v.HasValue() || v.Attrs&vars.Dynamic != 0) {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	e.lists = append(e.lists, vars.Strs(names)...)
	return result{list: p.All}
}

func (e *Expander) length(p *Param, s *subject) int64 {
	v := s.place.Var
	switch {
	case s.list != 0 && v == nil:
		return int64(len(e.sh.Args))
	case s.list != 0:
		if v.Attrs&vars.AnyArray == 0 || !v.HasValue() {
			e.unboundArray(p)
		}
		return int64(v.Len())
	case !s.value.IsSet():
		if p.Index == nil {
			e.Unbound(p.Describe())
		} else if v.Attrs&vars.AnyArray == 0 || !v.HasValue() {
			e.unboundArray(p)
		}
		return 0
	}
	return int64(e.countChars(e.sh.Arena.Format(s.value)))
}

func (e *Expander) unboundArray(p *Param) {
	if e.sh.Is(runtime.NoUnset) {
		e.sh.BadExpansion(p.Name, "unbound variable")
	}
}

// conditional handles the operators - = ? and +.
func (e *Expander) conditional(p *Param, s *subject) result {
	mark := len(e.lists)
	found, missing := result{value: s.value, list: s.list}, !s.value.IsSet() || p.Colon && s.value.IsEmpty()
	if s.list != 0 {
		missing = e.pushElements(s) == 0 || p.Colon && e.joinsToNothing(p, s.list, e.lists[mark:])
	}
	if p.Op != ast.UseAlternative && !missing {
		return found
	}
	none := len(e.lists) == mark
	e.lists = e.lists[:mark]
	switch {
	case p.Op == ast.AssignDefault:
		return result{value: e.assignDefault(p, s)}
	case p.Op == ast.ErrorIfUnset:
		e.complain(p)
	case p.Op == ast.UseAlternative && missing && none:
		return result{value: vars.Str(""), list: s.list}
	case p.Op == ast.UseAlternative && missing:
		return result{value: vars.Str("")}
	}
	return result{operand: p.Arg}
}

func (e *Expander) joinsToNothing(p *Param, list byte, values []vars.Value) bool {
	if len(values) > 1 && (list == '@' || !p.Quoted || e.separators().first != "") {
		return false
	}
	return !slices.ContainsFunc(values, func(v vars.Value) bool { return !v.IsEmpty() })
}

func (e *Expander) assignDefault(p *Param, s *subject) vars.Value {
	sh := e.sh
	if s.place.Var == nil {
		e.fail("$"+p.Name, "cannot assign in this way")
	}
	if s.list != 0 && s.place.Var.Attrs&vars.Associative != 0 {
		s.key = vars.Str(string(s.list))
	} else if s.list != 0 {
		e.fail(p.Describe(), "bad array subscript")
	}
	value := e.Value(p.Arg)
	if s.key.IsSet() {
		if sh.PutElement(s.place, s.key, value, runtime.Replace) {
			return sh.Element(s.place, s.key)
		}
	} else if sh.Put(s.place, value, runtime.Replace) {
		if sh.IsCompatibleWith(51) { // which knew nothing of what an attribute has made of it
			return value
		}
		return sh.Load(s.place)
	}
	sh.BadExpansion()
	return value
}

func (e *Expander) complain(p *Param) {
	message := "parameter not set"
	if p.Arg.Source != "" {
		message = e.String(p.Arg)
	} else if p.Colon {
		message = "parameter null or not set"
	}
	e.sh.Fatal(p.Describe(), message)
}

// listOperation applies an operator to each element of a list.
func (e *Expander) listOperation(p *Param, s *subject) result {
	if p.Op == ast.Slice {
		return e.sliceList(p, s)
	}
	mark := len(e.lists)
	if e.pushElements(s) > 0 && p.Op != ast.Plain {
		edit := e.prepareEdit(p)
		for i := mark; i < len(e.lists); i++ {
			e.lists[i] = vars.Str(e.apply(&edit, e.sh.Arena.Format(e.lists[i])))
		}
	}
	return result{list: s.list}
}

// fail abandons the command for an error in an expansion. Up to bash 4.3 that did not end a script in POSIX mode.
func (e *Expander) fail(parts ...string) {
	if e.sh.IsCompatibleWith(43) {
		e.sh.Refuse(parts...)
	}
	e.sh.BadExpansion(parts...)
}
