package runtime

import (
	"strings"

	"bysh/runtime/proc"
	"bysh/runtime/text"
	"bysh/runtime/vars"
)

// A function travels in the environment as BASH_FUNC_name%%=definition.
const functionPrefix, functionSuffix = "BASH_FUNC_", "%%"

// Environment returns what a program gets. It is kept between spawns, until an exported variable changes.
func (sh *Shell) Environment() *proc.Env {
	if kept := sh.exports.Environment(); kept != nil {
		return kept
	}
	slots := sh.exports.Slots()
	entries := append(make([]string, 0, len(sh.foreign)+len(slots)), sh.foreign...)
	names := sh.Symbols.Variables.All()
	for _, slot := range slots {
		if value := sh.exportedValue(slot); value.IsSet() {
			entries = append(entries, names[slot]+"="+value.String())
		}
	}
	for f := range sh.functions.all {
		if f.Exported {
			entries = append(entries, functionPrefix+f.Name+functionSuffix+"="+f.Body.Exported())
		}
	}
	environment := proc.NewEnv(entries)
	sh.exports.Keep(environment)
	return environment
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
	sh.exports.Reset(len(entries) + 8)
	for _, entry := range entries {
		name, value, _ := strings.Cut(entry, "=")
		switch {
		case name == "_" || name == "IFS" || name == "PS4" && sh.isPrivileged():
		case text.IsName(name) || sh.AllowsName(name) && !strings.HasPrefix(name, functionPrefix):
			slot := sh.Symbols.Variables.Slot(name)
			v := sh.Vars.At(slot)
			v.Store(vars.Str(value))
			v.Attrs = vars.Exported
			sh.exports.Add(slot)
		case strings.HasPrefix(name, functionPrefix) && strings.HasSuffix(name, functionSuffix) &&
			strings.HasPrefix(value, "() {") && sh.importsCode():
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
		sh.exports.Invalidate()
	}
}

// SwapTemporaries hides the assignments in front of a command, from programs too, or shows them again.
func (sh *Shell) SwapTemporaries(hidden bool) {
	if hidden {
		sh.exportTemporaries(false)
	}
	sh.Vars.SwapTemporaries()
	if !hidden {
		sh.exportTemporaries(true)
	}
	sh.exports.Invalidate()
}

func (sh *Shell) exportTemporaries(exported bool) {
	for slot := range sh.Vars.Temporaries {
		v := sh.Vars.At(slot)
		v.Attrs &^= vars.Exported
		if exported {
			v.Attrs |= vars.Exported
		}
	}
}
