// Package lookup finds what a command's name means: a function, a builtin or neither, which leaves a program.
package lookup

import (
	"slices"
	"strings"

	"bysh/runtime"
	"bysh/runtime/builtin"
	"bysh/runtime/vars"
)

// NoSlot stands for a name that was not known when its command was compiled.
const NoSlot vars.Slot = -1

// Table looks names up for one shell.
type Table struct {
	sh       *runtime.Shell
	builtins []entry // by slot
}

type entry struct {
	builtin *builtin.Builtin
	known   bool
}

// New returns a table for the shell.
func New(sh *runtime.Shell) Table { return Table{sh: sh} }

// Find returns the function or else the builtin with the name. In POSIX mode special builtins come first.
func (t *Table) Find(slot vars.Slot, name vars.Value) (*runtime.Function, *builtin.Builtin) {
	sh := t.sh
	if slot == NoSlot {
		var known bool
		slot, known = sh.Symbols.Commands.Find(sh.Arena.Format(name))
		if !known {
			return nil, builtin.Lookup(sh, name.String())
		}
	}
	f := sh.FunctionAt(slot)
	if f != nil && !sh.Is(runtime.Posix) {
		return f, nil
	}
	if int(slot) >= len(t.builtins) || !t.builtins[slot].known {
		t.learn(slot, name.String())
	}
	b := t.builtins[slot].builtin
	if b == nil || f != nil && !b.Special || sh.Disabled != nil && slices.Contains(sh.Disabled, b.Name) {
		return f, nil
	}
	return nil, b
}

func (t *Table) learn(slot vars.Slot, name string) {
	missing := max(0, int(slot)+1-len(t.builtins))
	t.builtins = append(t.builtins, make([]entry, missing)...)
	t.builtins[slot] = entry{builtin.Known(t.sh, name), true}
}

// IsSpecialBuiltin reports whether the fields are a call of one of POSIX's special builtins.
func (t *Table) IsSpecialBuiltin(fields []vars.Value) bool {
	if len(fields) == 0 {
		return false
	}
	_, b := t.Find(NoSlot, fields[0])
	return b != nil && b.Special
}

// IsExternal reports whether the fields name something that is neither a function nor a builtin.
func (t *Table) IsExternal(fields []vars.Value) bool {
	if len(fields) == 0 {
		return false
	}
	f, b := t.Find(NoSlot, fields[0])
	return f == nil && b == nil
}

// IsProgram reports whether the fields name a program that exists.
func (t *Table) IsProgram(fields []vars.Value) bool {
	if !t.IsExternal(fields) {
		return false
	}
	name := fields[0].String()
	_, hashed := t.sh.PathCache.Get(name)
	return hashed || t.sh.FindProgram(name) != ""
}

// PrintsLittle reports whether the fields call the builtin echo or printf, for output that an empty pipe is sure to hold.
func (t *Table) PrintsLittle(fields []vars.Value) bool {
	const little = 2 << 10 // quoting can make it several times as much
	f, b := t.Find(NoSlot, fields[0])
	if f != nil || b == nil || b.Name != "echo" && (b.Name != "printf" || len(fields) < 2) {
		return false
	}
	size := 0
	for _, field := range fields {
		size += len(field.String()) + 1
	}
	if b.Name == "echo" {
		return size < 4*little
	}
	format := fields[1].String()
	return size+len(format)*len(fields) < little && !strings.ContainsAny(format, "0123456789*(") && !strings.HasPrefix(format, "-")
}

// Command is a simple command that has been expanded, and has not yet run.
type Command struct {
	Fields []vars.Value
	// Direct says that it is a whole subshell, being tried as a program with no shell around it.
	// If it is not one it will be run again, so it must not block or show yet.
	Direct bool
}
