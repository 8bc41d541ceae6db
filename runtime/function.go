package runtime

import (
	"slices"
	"strings"

	"bysh/runtime/vars"
)

// Function is a defined function. It never changes: to give it an attribute, define a copy.
type Function struct {
	Name     string
	File     string // where it was defined…
	Line     int32  // …and on which line
	LineBase int32  // what to add to the lines in its body, as for a function defined by eval
	Body     Body

	Exported, ReadOnly, Traced bool
}

// Body is a function's code, which only the VM can run.
type Body interface {
	// Listing returns the definition as declare -f prints it.
	Listing() string
	// Exported returns the definition as the environment carries it.
	Exported() string
	// Source returns text that parses to the body, and its first line.
	Source() (text string, line int)
}

// Call is a function or a sourced file that is being run.
type Call struct {
	Function   *Function // nil for a file
	Path       string    // of a file
	Line       int32     // that it was called from
	CallerArgs []vars.Value
	KeepsArgs  bool // it is a file that was given no arguments
}

// Name returns the call's entry in FUNCNAME.
func (c *Call) Name() string {
	if c.Function == nil {
		return "source"
	}
	return c.Function.Name
}

// File returns the call's entry in BASH_SOURCE.
func (c *Call) File() string {
	if c.Function == nil {
		return c.Path
	}
	return c.Function.File
}

// FunctionAt returns the function whose name has the slot, or nil.
func (sh *Shell) FunctionAt(slot vars.Slot) *Function { return sh.functions.at(slot) }

// Function returns the function with the name, or nil.
func (sh *Shell) Function(name string) *Function {
	slot, _ := sh.Symbols.Commands.Find(name)
	return sh.FunctionAt(slot)
}

// Functions returns the functions, sorted by name.
func (sh *Shell) Functions() []*Function {
	list := sh.functions.list()
	slices.SortFunc(list, func(a, b *Function) int { return strings.Compare(a.Name, b.Name) })
	return list
}

// SetFunction defines the function with the name, or removes it if f is nil.
func (sh *Shell) SetFunction(name string, f *Function) {
	sh.SetFunctionAt(sh.Symbols.Commands.Slot(name), name, f)
}

// SetFunctionAt is SetFunction for a name whose slot is known.
func (sh *Shell) SetFunctionAt(slot vars.Slot, name string, f *Function) {
	if old := sh.functions.at(slot); old != nil && old.Exported || f != nil && f.Exported {
		sh.exports.Invalidate()
	}
	if f != nil && f.Body != nil && !sh.MentionsCommand {
		source, _ := f.Body.Source()
		sh.noteMentions(source)
	}
	sh.functions.set(slot, f)
	sh.FunctionVersion = sh.Symbols.versions.Add(1)
	if slices.Contains(inlined[:], name) {
		sh.noteShadowing()
	}
}

// inlined lists the builtins that the VM has instructions for.
var inlined = [...]string{"[", "test", "local", "return", "break", "continue"}

// SetDisabled says which builtins are turned off. It keeps the slice.
func (sh *Shell) SetDisabled(names []string) {
	sh.Disabled = names
	sh.noteShadowing()
}

func (sh *Shell) noteShadowing() {
	shadowed := slices.ContainsFunc(inlined[:], func(name string) bool {
		return sh.Function(name) != nil || slices.Contains(sh.Disabled, name)
	})
	sh.Options = toggled(sh.Options, Shadowed, shadowed)
}
