package runtime

import (
	"slices"
	"strings"

	"bysh/runtime/proc"
	"bysh/runtime/text"
	"bysh/runtime/vars"
)

// A function travels in the environment as BASH_FUNC_name%%=definition.
const functionPrefix, functionSuffix = "BASH_FUNC_", "%%"

func (sh *Shell) noteExported(slot vars.Slot) {
	if i, found := slices.BinarySearch(sh.exported, slot); !found {
		if sh.mustCopy(exportedPart) {
			sh.exported = slices.Clone(sh.exported)
		}
		sh.exported = slices.Insert(sh.exported, i, slot)
	}
}

// Environment returns what a program gets. It is kept between spawns, until an exported variable changes.
func (sh *Shell) Environment() *proc.Env {
	if sh.environment != nil {
		return sh.environment
	}
	entries := append(make([]string, 0, len(sh.foreign)+len(sh.exported)), sh.foreign...)
	names := sh.Symbols.Variables.All()
	for _, slot := range sh.exported {
		if value := sh.exportedValue(slot); value.IsSet() {
			entries = append(entries, names[slot]+"="+value.String())
		}
	}
	for _, f := range sh.functions {
		if f != nil && f.Exported {
			entries = append(entries, functionPrefix+f.Name+functionSuffix+"="+f.Body.Exported())
		}
	}
	sh.environment = proc.NewEnv(entries)
	return sh.environment
}

// exportedValue looks past a local variable that has no value, as bash does.
func (sh *Shell) exportedValue(slot vars.Slot) vars.Value {
	v := sh.Vars.Peek(slot)
	if v != nil && v.Attrs&vars.Dynamic != 0 {
		v = sh.Read(Place{Var: sh.Vars.At(slot), Slot: slot})
	}
	for ; v != nil; v = v.Outer() {
		if v.Attrs&vars.Exported != 0 && v.HasValue() {
			return v.Value()
		}
	}
	return vars.Value{}
}

// importEnvironment makes a variable of each entry, and returns the functions among them.
func (sh *Shell) importEnvironment(entries []string) (functions []Import) {
	sh.exported = make([]vars.Slot, 0, len(entries)+8)
	for _, entry := range entries {
		name, value, _ := strings.Cut(entry, "=")
		switch {
		case name == "_" || name == "IFS" || name == "PS4" && sh.isPrivileged():
		case text.IsName(name) || sh.AllowsName(name) && !strings.HasPrefix(name, functionPrefix):
			slot := sh.Symbols.Variables.Slot(name)
			v := sh.Vars.At(slot)
			v.Store(vars.Str(value))
			v.Attrs = vars.Exported
			sh.noteExported(slot)
		case strings.HasPrefix(name, functionPrefix) && strings.HasSuffix(name, functionSuffix) &&
			strings.HasPrefix(value, "() {") && !sh.Is(Privileged):
			functions = append(functions, Import{name[len(functionPrefix) : len(name)-len(functionSuffix)], value})
		default:
			sh.foreign = append(sh.foreign, entry)
		}
	}
	return functions
}

// Import is a function found in the environment, not yet checked.
type Import struct{ Name, Definition string }

// optionsChanged keeps an exported SHELLOPTS or BASHOPTS up to date.
func (sh *Shell) optionsChanged() {
	if (sh.Vars.At(vars.SHELLOPTS).Attrs|sh.Vars.At(vars.BASHOPTS).Attrs)&vars.Exported != 0 {
		sh.environment = nil
	}
}

// Changed does what follows from a change to an exported or a watched variable.
func (sh *Shell) Changed(slot vars.Slot) {
	v := sh.Vars.At(slot)
	if v.Attrs&vars.Saved != 0 {
		sh.restoreSaved(slot, v)
		return
	}
	if slot >= vars.Watched || v.Attrs&vars.Exported != 0 || slices.Contains(sh.exported, slot) {
		sh.environment = nil
	}
	switch slot {
	case vars.PATH:
		sh.ClearHashed()
	case vars.LANG, vars.LC_ALL, vars.LC_CTYPE, vars.LC_COLLATE:
		if sh.checkLocale(slot) {
			sh.followLocale()
		}
	case vars.OPTIND:
		sh.GetoptsOffset = 0
	case vars.POSIXLY_CORRECT:
		sh.SetOption(Posix, v.HasValue())
	case vars.IGNOREEOF:
		sh.Options = toggled(sh.Options, IgnoreEOF, v.HasValue())
	case vars.GLOBIGNORE:
		if !v.HasValue() || !v.First().IsEmpty() {
			sh.SetShopt(DotGlob, v.HasValue())
		}
	case vars.FUNCNEST:
		limit, _ := v.First().Number()
		sh.MaxCalls = int(max(limit, 0))
	case vars.BASH_XTRACEFD:
		if n, ok := v.First().Number(); !v.First().IsEmpty() && (!ok || n < 0 || sh.Files.Get(int(n)) == nil) {
			sh.Error("BASH_XTRACEFD", v.First().String(), "invalid value for trace file descriptor")
		}
	}
}

// checkLocale warns of a name that no locale has, and then returns false.
// As in bash, LANG and a category under LC_ALL may hold anything.
func (sh *Shell) checkLocale(slot vars.Slot) bool {
	if slot == vars.LANG || slot != vars.LC_ALL && !sh.Get(vars.LC_ALL).IsEmpty() {
		return true
	}
	name := sh.Get(slot).String()
	if language, _, _ := strings.Cut(name, "."); name != "" && language != "C" && name != "POSIX" && !strings.Contains(language, "_") {
		if slot != vars.LC_ALL || !sh.Vars.At(slot).IsTemporary() { // that one is the program's to complain of
			sh.Error("warning", "setlocale", sh.NameOf(slot), "cannot change locale ("+name+")")
		}
		return false
	}
	return true
}

// followLocale goes by the locale's name alone.
func (sh *Shell) followLocale() {
	named := func(category vars.Slot) string {
		for _, slot := range [...]vars.Slot{vars.LC_ALL, category, vars.LANG} {
			if name := sh.Get(slot); !name.IsEmpty() {
				return name.String()
			}
		}
		return "C"
	}
	_, charset, _ := strings.Cut(named(vars.LC_CTYPE), ".")
	charset, _, _ = strings.Cut(charset, "@")
	sh.Locale = text.Locale{
		UTF8:     strings.EqualFold(charset, "UTF-8") || strings.EqualFold(charset, "utf8"),
		Collates: strings.Contains(named(vars.LC_COLLATE), "_"),
	}
}
