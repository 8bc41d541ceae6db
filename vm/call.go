package vm

// Calls: of a builtin, a function, eval and source. Each is a Go call, and those that run code enter the loop again.

import (
	"cmp"
	"strconv"
	"strings"

	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/builtin"
	"bysh/runtime/vars"
	"bysh/token"
	"bysh/vm/internal/heap"
	"bysh/vm/internal/source"
)

func (m *Machine) callBuiltin(b *builtin.Builtin, fields []vars.Value) (status int) {
	sh := &m.sh
	outer, done := sh.Builtin, false
	sh.Builtin = b.Name
	if b.Quick != nil {
		status, done = b.Quick(sh, fields)
	}
	if !done {
		args := m.pushStrings(fields)
		below := m.strings[:len(m.strings)-len(args)]
		status = b.Run(sh, args)
		m.strings, sh.Lists = below, nil
	}
	sh.Builtin = outer
	return status
}

// callSpecialBuiltin is callBuiltin under POSIX's rules: its assignments last, and an error that nothing tests is fatal.
func (m *Machine) callSpecialBuiltin(b *builtin.Builtin, fields []vars.Value, flags bytecode.Flags) int {
	outer := m.sh.Sheltered
	m.sh.Sheltered = outer || m.errExitIgnored > 0 && b.Name != "." && b.Name != "source"
	status := m.callBuiltin(b, fields)
	m.sh.Sheltered = outer
	if flags&bytecode.Temporary != 0 {
		m.assign.KeepTemporaries()
	}
	return status
}

// call runs a function. Its positional parameters are the fields themselves, which stay on the stack meanwhile.
func (m *Machine) call(f *runtime.Function, fields []vars.Value) int {
	sh := &m.sh
	code := m.compiler.Body(f.Body.(*bytecode.Function))
	m.descend(f.Name)
	if sh.MaxCalls > 0 && len(sh.Calls) >= sh.MaxCalls {
		sh.Abort(f.Name, "maximum function nesting level exceeded ("+strconv.Itoa(sh.MaxCalls)+")")
	}
	m.work.Count(heap.Call)
	floor, lineBase, loops, underCommand := len(m.blocks), m.lineBase, sh.Loops, sh.Sheltered
	sh.Calls = append(sh.Calls, runtime.Call{Function: f, Line: m.line(), CallerArgs: sh.Args})
	sh.Args, sh.Sheltered = fields[1:len(fields):len(fields)], false
	if !sh.IsCompatibleWith(43) {
		sh.Loops = 0
	}
	sh.Vars.OpenFunction()
	m.open(callBlock)
	if sh.Traps.Any() {
		m.suspendFunctionTraps(f)
	}

	m.lineBase = f.LineBase
	stop := m.run(code, 0)
	m.lineBase = lineBase

	if sh.Traps.Any() || len(m.traps.suspended) > 0 {
		m.returnPastTraps(f, code, stop)
	} else if sh.Unwind.Kind == runtime.Return {
		sh.Status, sh.Unwind = sh.Unwind.Count, runtime.Unwind{}
	}
	m.closeBlocks(floor)
	sh.Loops, sh.Sheltered = loops, underCommand
	m.depth--
	return sh.Status
}

func (m *Machine) popCall() {
	sh := &m.sh
	top := len(sh.Calls) - 1
	sh.Args, sh.Calls = sh.Calls[top].CallerArgs, sh.Calls[:top]
}

// eval runs text as if it stood at the given line.
func (m *Machine) eval(text, origin string, line int32) int {
	m.descend(cmp.Or(origin, "source"))
	lineBase, floor := m.lineBase, len(m.blocks)
	m.open(evalBlock) // so that the commands inside leave this one's process substitutions open
	m.lineBase = line - 1
	m.trace.Level++
	status := m.reader.Run(text, origin)
	m.trace.Level--
	m.closeBlocks(floor)
	m.lineBase = lineBase
	m.depth--
	return status
}

// source runs the content of a file.
func (m *Machine) source(path, content string, args []string) int {
	sh := &m.sh
	floor, callerArgs, given := len(m.blocks), sh.Args, vars.Strs(args)
	sh.Calls = append(sh.Calls, runtime.Call{Path: source.RecordedPath(sh, path), Line: m.line(), CallerArgs: callerArgs, KeepsArgs: args == nil})
	m.open(sourceBlock)
	if args != nil {
		sh.Args = given
	}
	debug := sh.Traps.Debug
	if !sh.Is(runtime.FuncTrace) {
		sh.Traps.Debug = vars.Value{}
	}
	status := m.eval(strings.ReplaceAll(token.Decode(content), "\x00", ""), source.FromFile, 1)
	if !sh.Traps.Debug.IsSet() {
		sh.Traps.Debug = debug
	}
	m.closeBlocks(floor)
	if args != nil && (sh.Vars.InFunction() || isSuffix(sh.Args, given)) { // as in bash, those given by set stay
		sh.Args = callerArgs
	}
	sh.Status = status
	m.finishReturn(m.line())
	return sh.Status
}

// isSuffix reports whether part is what shift could have left of whole.
func isSuffix(part, whole []vars.Value) bool {
	return len(part) == 0 || len(whole) > 0 && &part[len(part)-1] == &whole[len(whole)-1]
}

// maxDepth is how deeply functions, eval, source, traps and subshells may nest, all counted together.
const maxDepth = 25000

// descend counts one more level of nesting, which the caller takes off again.
func (m *Machine) descend(what string) {
	m.depth++
	if m.depth > maxDepth {
		m.tooDeep(what)
	}
}

// tooDeep gives up everything down to the outermost command, since each level would only try again.
func (m *Machine) tooDeep(what string) {
	m.sh.Error(what, "maximum nesting level exceeded ("+strconv.Itoa(maxDepth)+")")
	panic(runtime.Unwind{Kind: runtime.Interrupt, Count: 1})
}
