package builtin

import (
	"maps"
	"slices"
	"strings"

	"bysh/runtime"
	"bysh/runtime/text"
	"bysh/runtime/vars"
)

// This file prints variables and functions for set, declare, export and readonly.

// listableVariables returns the variables as they are without the assignments in front of the running builtin.
func listableVariables(sh *runtime.Shell) func(yield func(string, runtime.Place) bool) {
	return func(yield func(string, runtime.Place) bool) {
		depth, _ := sh.Vars.Scopes()
		for name, p := range sh.AllVariables {
			if v := p.Var; v.IsTemporary() && !v.IsLodged() && v.Scope() == depth {
				hidden := *v.Outer() // a copy, because reading a computed variable stores its value
				p.Var = &hidden
			}
			if p.Var.Exists() && !yield(name, p) {
				return
			}
		}
	}
}

// sortedVariables returns a sequence of the variables in the order of their names.
func sortedVariables(sh *runtime.Shell) func(yield func(string, runtime.Place) bool) {
	return func(yield func(string, runtime.Place) bool) {
		places := maps.Collect(listableVariables(sh))
		for _, name := range slices.Sorted(maps.Keys(places)) {
			if !yield(name, places[name]) {
				return
			}
		}
	}
}

// listed leaves a variable such as RANDOM as it was last read, so that two listings can be compared.
func listed(sh *runtime.Shell, p runtime.Place) *vars.Var {
	isArguments := p.Slot == vars.BASH_ARGC || p.Slot == vars.BASH_ARGV
	isLazyArray := p.Slot == vars.DIRSTACK || p.Slot == vars.GROUPS || isArguments && !sh.Has(runtime.ExtDebug)
	switch {
	case isLazyArray && p.Var.Attrs&vars.Dynamic != 0 && !p.Var.HasValue(): // it has never been read
		return &vars.Var{Attrs: p.Var.Attrs, Array: new(vars.Array)}
	case vars.RANDOM <= p.Slot && p.Slot <= vars.BASH_ARGV0, p.Slot == vars.HISTCMD, p.Slot == vars.DIRSTACK:
		return p.Var
	}
	return sh.Read(p)
}

// listAssignments is set without arguments.
func listAssignments(sh *runtime.Shell) int {
	var out []byte
	for name, p := range sortedVariables(sh) {
		switch v := listed(sh, p); {
		case !v.HasValue():
		case v.Attrs&vars.AnyArray != 0:
			out = append(out, name+"="+sh.ArrayLiteral(v)+"\n"...)
		case sh.Is(runtime.Posix):
			out = append(out, name+"="+text.QuotePortable(v.Value().String())+"\n"...)
		default:
			out = append(out, name+"="+sh.Locale.QuoteListed(v.Value().String())+"\n"...)
		}
	}
	if !sh.Is(runtime.Posix) {
		for _, f := range sh.Functions() {
			out = appendDefinition(out, f)
		}
	}
	return sh.Print(out)
}

// listVariables prints those that have any of the attributes. An array attribute is required, not just enough.
func listVariables(sh *runtime.Shell, attrs vars.Attrs) int {
	var out []byte
	arrays, others := attrs&vars.AnyArray, attrs&^vars.AnyArray
	for name, p := range sortedVariables(sh) {
		if has := p.Var.Attrs; (arrays == 0 || has&arrays != 0) && (others == 0 || has&others != 0) {
			out = appendDeclaration(out, sh, name, listed(sh, p))
		}
	}
	return sh.Print(out)
}

func listLocals(sh *runtime.Shell) int {
	var out []byte
	if sh.HasLocalOptions() {
		out = append(out, "local -\n"...)
	}
	for name, p := range sortedVariables(sh) {
		if sh.Vars.IsLocal(p.Var) {
			out = appendDeclaration(out, sh, name, p.Var)
		}
	}
	return sh.Print(out)
}

// appendDeclaration appends the command that would make the variable again.
func appendDeclaration(out []byte, sh *runtime.Shell, name string, v *vars.Var) []byte {
	out = append(out, declaringCommand(sh, v.Attrs, "")+" "+name...)
	switch {
	case !v.HasValue():
	case v.Attrs&vars.AnyArray != 0:
		out = append(out, "="+sh.ArrayLiteral(v)...)
	default:
		out = append(out, "="+sh.Locale.QuoteDouble(v.Value().String())...)
	}
	return append(out, '\n')
}

// declaringCommand returns "declare" and its options. POSIX has export and readonly list under their own names.
func declaringCommand(sh *runtime.Shell, attrs vars.Attrs, firstLetter string) string {
	if sh.Is(runtime.Posix) && (sh.Builtin == "export" || sh.Builtin == "readonly") {
		return strings.TrimSuffix(sh.Builtin+" -"+firstLetter+(attrs&vars.AnyArray).Letters(), " -")
	}
	if letters := firstLetter + attrs.Letters(); letters != "" {
		return "declare -" + letters
	}
	return "declare --"
}

// listFunctions prints those that have any of the attributes, or all if there are none.
func listFunctions(sh *runtime.Shell, attrs vars.Attrs, namesOnly bool) int {
	var out []byte
	for _, f := range sh.Functions() {
		if attrs == 0 || functionAttrs(f)&attrs != 0 {
			out = appendFunction(out, sh, f, namesOnly)
		}
	}
	return sh.Print(out)
}

func appendFunction(out []byte, sh *runtime.Shell, f *runtime.Function, nameOnly bool) []byte {
	command := declaringCommand(sh, functionAttrs(f), "f")
	if !nameOnly && strings.HasPrefix(command, "declare") {
		if out = appendDefinition(out, f); functionAttrs(f) == 0 {
			return out
		}
	}
	return append(out, command+" "+f.Name+"\n"...)
}

func appendDefinition(out []byte, f *runtime.Function) []byte {
	return append(append(out, strings.TrimSuffix(f.Body.Listing(), "\n")...), '\n')
}

func functionAttrs(f *runtime.Function) (attrs vars.Attrs) {
	if f.ReadOnly {
		attrs |= vars.ReadOnly
	}
	if f.Traced {
		attrs |= vars.Traced
	}
	if f.Exported {
		attrs |= vars.Exported
	}
	return attrs
}

func setFunctionAttrs(sh *runtime.Shell, f *runtime.Function, add, remove vars.Attrs) {
	changed, attrs := *f, (functionAttrs(f)|add)&^remove
	changed.ReadOnly, changed.Traced, changed.Exported = attrs&vars.ReadOnly != 0, attrs&vars.Traced != 0, attrs&vars.Exported != 0
	sh.SetFunction(f.Name, &changed)
}
