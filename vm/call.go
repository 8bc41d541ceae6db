package vm

import (
	"slices"
	"strconv"
	"strings"

	"bysh/ast"
	"bysh/ast/parser"
	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/builtin"
	"bysh/runtime/text"
	"bysh/runtime/vars"
)

// spawn runs the function or builtin that the fields name, or starts the program. WAIT collects the status.
func (m *Machine) spawn(in *bytecode.Instr) {
	sh, fields := &m.sh, m.fields()
	if (sh.Is(runtime.XTrace) || m.launch != nil) && in.Flags&bytecode.Redirected == 0 && !m.prepare() {
		return
	}
	substituted := m.takeSubstituted()
	if len(fields) == 0 {
		m.finished, sh.LastArg = substituted, vars.Str("")
		return
	}
	if in.Flags&bytecode.Tested != 0 {
		m.tolerant++
	}
	last, trapsErrors := fields[len(fields)-1], sh.Traps.Error.IsSet()
	switch f, b := m.resolve(vars.Slot(in.A), fields[0]); {
	case f != nil:
		m.finished = m.call(f, fields)
	case b != nil && b.Special && (sh.Is(runtime.Posix) || sh.Dialect.LastingAssigns):
		m.finished = m.callSpecial(b, fields, in.Flags)
	case b != nil:
		if sh.Lists != nil {
			last = lastOfDeclaration(sh, last)
		}
		m.finished = m.callBuiltin(b, fields)
	default:
		m.finished = m.startProgram(m.stringsOf(fields), runtime.Programs, true)
		m.strings = m.strings[:len(m.strings)-len(fields)]
	}
	if in.Flags&bytecode.Tested != 0 {
		m.tolerant--
	}
	if sh.LastArg = last; sh.Unwinding() && sh.Unwind.Kind != runtime.Return { // the RETURN trap sees the status before
		sh.SetStatus(m.finished)
	}
	if m.finished != 0 && !trapsErrors && sh.Traps.Error.IsSet() {
		m.traps.setter = m.site()
	}
	m.dropFields()
}

// prepare does what comes between expanding a simple command and redirecting it. It returns false to stop there.
func (m *Machine) prepare() bool {
	if m.launch != nil && !m.namesProgram() {
		m.decline()
		return false
	}
	if m.sh.Is(runtime.XTrace) && len(m.fields()) > 0 {
		m.traceFields(m.fields())
	}
	return true
}

// spawnInstead makes an ordinary call of a builtin whose instruction cannot stand for it this time.
func (m *Machine) spawnInstead(in *bytecode.Instr) {
	m.spawn(&bytecode.Instr{Op: bytecode.SPAWN, Flags: in.Flags, A: -1})
	switch {
	case m.sh.Unwinding():
	case len(m.job.stages) > 0:
		m.waitForJob(in)
	default:
		m.conclude(m.finished, in)
	}
}

func (m *Machine) takeSubstituted() int {
	status := m.substituted
	m.substituted = 0
	return status
}

// resolve finds what a name means. Its slot is -1 if the name was not known when the command was compiled.
func (m *Machine) resolve(slot vars.Slot, name vars.Value) (*runtime.Function, *builtin.Builtin) {
	sh := &m.sh
	if slot < 0 {
		var known bool
		if slot, known = sh.Symbols.Commands.Find(sh.Arena.Format(name)); !known {
			return nil, builtin.Lookup(sh, name.String())
		}
	}
	f := sh.FunctionAt(slot)
	switch {
	case f != nil && !sh.Is(runtime.Posix):
		return f, nil
	case int(slot) >= len(m.builtins) || !m.builtins[slot].known:
		m.builtins = append(m.builtins, make([]resolution, max(0, int(slot)+1-len(m.builtins)))...)
		m.builtins[slot] = resolution{builtin.Known(sh, name.String()), true}
	}
	b := m.builtins[slot].builtin
	if b == nil || f != nil && !b.Special || sh.Disabled != nil && slices.Contains(sh.Disabled, b.Name) {
		return f, nil
	}
	return nil, b
}

// stringsOf pushes the fields as strings on a stack of their own, which the caller shortens again.
func (m *Machine) stringsOf(fields []vars.Value) []string {
	start := len(m.strings)
	for _, field := range fields {
		m.strings = append(m.strings, m.sh.Arena.Format(field))
	}
	return slices.Clip(m.strings[start:])
}

func (m *Machine) callBuiltin(b *builtin.Builtin, fields []vars.Value) (status int) {
	sh := &m.sh
	outer, done := sh.Builtin, false
	if sh.Builtin = b.Name; b.Quick != nil {
		status, done = b.Quick(sh, fields)
	}
	if !done {
		outerStrings := m.strings
		args := m.stringsOf(fields)
		kept := m.strings[:len(outerStrings)]
		if sh.DebugLevel > 0 {
			m.debugStart(sh.Pid, args)
		}
		status = b.Run(sh, args)
		m.strings, sh.Lists = kept, nil
	}
	sh.Builtin = outer
	return status
}

// callSpecial is callBuiltin under POSIX's rules: its assignments last, and an error that is not expected is fatal.
func (m *Machine) callSpecial(b *builtin.Builtin, fields []vars.Value, flags bytecode.Flags) int {
	sheltered := m.sh.Sheltered
	m.sh.Sheltered = sheltered || m.tolerant > 0 && b.Name != "." && b.Name != "source"
	status := m.callBuiltin(b, fields)
	if m.sh.Sheltered = sheltered; flags&bytecode.Temporary != 0 {
		m.keepTemporaries()
	}
	return status
}

// lastOfDeclaration returns $_ after declare or its kin, for which a list counts as just its name.
func lastOfDeclaration(sh *runtime.Shell, last vars.Value) vars.Value {
	if _, isList := sh.ListFor(last.String()); isList {
		return vars.Str(last.Text()[:nameLength(last.Text())])
	}
	return last
}

// runCommand runs a command to its end, for a builtin such as command.
func (m *Machine) runCommand(args []string, search runtime.Search) int {
	sh := &m.sh
	if f := sh.Function(args[0]); f != nil && search&runtime.Functions != 0 {
		return m.call(f, vars.Strs(args))
	}
	if b := builtin.Lookup(sh, args[0]); b != nil && search&runtime.Builtins != 0 {
		m.descend(b.Name)
		status := m.callBuiltin(b, vars.Strs(args))
		m.depth--
		return status
	}
	outer := m.job
	m.job = job{}
	status := m.startProgram(args, search, false)
	if len(m.job.stages) > 0 {
		status, _ = m.collect()
	}
	m.job = outer
	return status
}

// call runs a function. Its positional parameters are the fields themselves, which stay on the stack meanwhile.
func (m *Machine) call(f *runtime.Function, fields []vars.Value) int {
	sh := &m.sh
	code := m.compiler.Body(f.Body.(*bytecode.Function))
	if m.descend(f.Name); sh.MaxCalls > 0 && len(sh.Calls) >= sh.MaxCalls {
		sh.Abort(f.Name, "maximum function nesting level exceeded ("+strconv.Itoa(sh.MaxCalls)+")")
	}
	m.worked(1)
	floor, lineBase, loops, sheltered := len(m.blocks), m.lineBase, sh.Loops, sh.Sheltered
	sh.Calls = append(sh.Calls, runtime.Call{Function: f, Line: m.line(), CallerArgs: sh.Args})
	sh.Args, sh.Loops, sh.Sheltered = fields[1:len(fields):len(fields)], 0, false
	sh.Vars.OpenFunction()
	m.open(callBlock)
	if sh.Traps.Any() {
		m.suspendFunctionTraps(f)
	}

	m.lineBase = f.LineBase
	stop := m.run(code, 0)
	if m.lineBase = lineBase; sh.Traps.Any() || sh.Traps.HasExit || len(m.traps.suspended) > 0 {
		m.returnPastTraps(f, code, stop)
	} else if sh.Unwind.Kind == runtime.Return {
		sh.Status, sh.Unwind = sh.Unwind.Count, runtime.Unwind{}
	}

	m.closeBlocks(floor)
	sh.Loops, sh.Sheltered = loops, sheltered
	m.depth--
	return sh.Status
}

func (m *Machine) popCall() {
	sh := &m.sh
	top := len(sh.Calls) - 1
	sh.Args, sh.Calls = sh.Calls[top].CallerArgs, sh.Calls[:top]
	sh.Vars.Close(sh)
}

func (m *Machine) define(body *bytecode.Function) int {
	sh := &m.sh
	if !text.IsName(body.Name) && (strings.ContainsAny(body.Name, "$`'\"\\") || sh.Is(runtime.Posix)) {
		sh.Error("`"+body.Name+"'", "not a valid identifier")
		return m.fatalInPosix(1)
	}
	if sh.Is(runtime.Posix) {
		if b := builtin.Lookup(sh, body.Name); b != nil && b.Special {
			sh.Error("`"+body.Name+"'", "is a special builtin")
			return m.fatalInPosix(1)
		}
	}
	f := runtime.Function{
		Name: body.Name, File: m.currentFile(), Line: body.Node.Start.Line + m.lineBase, LineBase: m.lineBase,
		Body: body, Exported: sh.Is(runtime.AllExport),
	}
	if old := sh.FunctionAt(body.Slot); old != nil {
		if old.ReadOnly {
			sh.Error(f.Name, "readonly function")
			return 1
		}
		if f.Exported, f.Traced = f.Exported || old.Exported, old.Traced; f == *old {
			return 0
		}
	}
	sh.SetFunctionAt(body.Slot, f.Name, new(f))
	return 0
}

// fatalInPosix returns status, unless POSIX mode makes the error end the script.
func (m *Machine) fatalInPosix(status int) int {
	if m.sh.Is(runtime.Posix) && !m.sh.Is(runtime.Interactive) {
		return m.sh.ExitWith(2)
	}
	return status
}

// currentFile returns what BASH_SOURCE will say of a function defined now.
func (m *Machine) currentFile() string {
	switch sh := &m.sh; {
	case len(sh.Calls) > 0:
		return sh.Calls[len(sh.Calls)-1].File()
	case sh.Script != "":
		return sh.Script
	case sh.Is(runtime.CommandString):
		return "environment"
	}
	return "main"
}

// importFunction defines a function from the environment, provided that it is exactly one definition. Nothing is run.
func (m *Machine) importFunction(imported runtime.Import) {
	sh := &m.sh
	p := parser.New(imported.Name+" "+imported.Definition, 0)
	p.Options.Extglob = true
	if list, err := p.Next(); err == nil && len(list.Commands) == 1 && p.AtEnd() && !strings.Contains(imported.Name, "/") {
		if n, ok := list.Commands[0].(*ast.Function); ok && n.Name == imported.Name {
			body := &bytecode.Function{Name: n.Name, Node: n, Syntax: &sh.Dialect.Syntax}
			sh.SetFunction(n.Name, &runtime.Function{Name: n.Name, File: "environment", Body: body, Exported: true})
			return
		}
	}
	sh.Error("error importing function definition for `" + imported.Name + "'")
}
