package assign

import (
	"slices"

	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/text"
	"bysh/runtime/vars"
)

// Locals declares variables for the LOCAL instruction, with values for those that have one.
// If that takes more than storing attributes and values, it does nothing and returns false.
func Locals(sh *runtime.Shell, locals []bytecode.Local, values []vars.Value) bool {
	if !sh.Vars.InFunction() || sh.Is(runtime.AllExport|runtime.Restricted) || sh.Has(runtime.LocalVarInherit) {
		return false
	}
	for i, rest := 0, values; i < len(locals); i++ {
		var value vars.Value
		if locals[i].HasValue {
			value, rest = rest[0], rest[1:]
		}
		if !isPlainLocal(&sh.Vars, &locals[i], value) {
			return false
		}
	}
	for i := range locals {
		v := sh.Vars.Local(locals[i].Slot)
		v.Attrs |= locals[i].Attrs
		if locals[i].HasValue {
			v.Store(values[0])
			values = values[1:]
		}
	}
	return true
}

func isPlainLocal(table *vars.Table, local *bytecode.Local, value vars.Value) bool {
	v := table.At(local.Slot)
	switch {
	case local.Slot < vars.Watched || v.Attrs&vars.Exported != 0 || v.Attrs&vars.ReadOnly != 0 && v.IsGlobal():
		return false
	case table.IsLocal(v):
		return v.Attrs&vars.Guarded == 0 && local.Attrs == 0
	case !value.IsSet() || local.Attrs == 0 || local.Attrs == vars.ReadOnly:
		return true
	case local.Attrs == vars.Integer:
		_, ok := value.Number()
		return ok
	}
	return local.Attrs == vars.Nameref && text.IsName(value.String()) && value.Text() != local.Name
}

// SpellLocals returns the arguments that have the builtin do what Locals would not.
func SpellLocals(locals []bytecode.Local, values []vars.Value) []vars.Value {
	args := make([]vars.Value, len(locals))
	for i, local := range locals {
		args[i] = vars.Str(local.Name)
		if local.HasValue {
			args[i] = vars.Str(local.Name + "=" + values[0].String())
			values = values[1:]
		}
	}
	if letters := locals[0].Attrs.Letters(); letters != "" {
		args = slices.Insert(args, 0, vars.Str("-"+letters))
	}
	return args
}
