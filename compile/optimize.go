package compile

// The compiler asks the functions of this file whether they know a quicker way, and under --no-optimize they say no.
// An instruction that stands for a builtin still pushes the builtin's name, and falls back to an ordinary call
// when a script has redefined it, or when set -x must show it.

import (
	"slices"
	"strings"

	"bysh/ast"
	"bysh/compile/bytecode"
	"bysh/runtime/cond"
	"bysh/runtime/expand"
	"bysh/runtime/text"
	"bysh/runtime/vars"
)

// pushDirectly compiles a word that is just "$name", "$1" or $((…)) to one instruction.
func (u *unit) pushDirectly(w *expand.Word, splits bool) bool {
	if !u.Optimize || len(w.Parts) != 1 || w.Braces != nil {
		return false
	}
	var flags bytecode.Flags
	if splits {
		flags = bytecode.Splits
	}
	switch part := &w.Parts[0]; {
	case part.Kind == expand.Arithmetic:
		u.emit(bytecode.ARITH, flags, add(&u.code.Expressions, part.Code.(*bytecode.Expression)))
	case splits: // splitting is the work of EXPAND
		return false
	case part.Kind == expand.Variable:
		u.emit(bytecode.PUSHVAR, 0, int32(part.Slot))
	case part.Kind == expand.Argument:
		at := u.emit(bytecode.PUSHARG, 0, int32(part.Slot))
		if part.Text[0] != '$' {
			u.code.Instrs[at].B = bytecode.InBraces
		}
	default:
		return false
	}
	return true
}

// extension turns x=$x… into an append, which takes amortised constant time.
func (u *unit) extension(w *expand.Word, slot vars.Slot, flags bytecode.Flags) (*expand.Word, bytecode.Flags) {
	if !u.Optimize || flags != 0 || len(w.Parts) < 2 || w.Parts[0].Kind != expand.Variable || w.Parts[0].Slot != slot ||
		slices.ContainsFunc(w.Parts[1:], mayAssign) {
		return w, flags
	}
	tail := &expand.Word{Source: w.Source, Value: w.Value, Parts: w.Parts[1:]}
	u.settle(tail)
	return tail, bytecode.Extends
}

func mayAssign(part expand.Part) bool {
	var source string
	switch part.Kind {
	case expand.Parameter:
		source = part.Param.Source
	case expand.Command:
		return part.Code.(*bytecode.Subshell).InShell
	case expand.Arithmetic:
		source = part.Code.(*bytecode.Expression).Source
	}
	hasCommands := strings.Contains(source, "${ ") || strings.Contains(source, "${|")
	return hasCommands || strings.Contains(source, "=") || strings.Contains(source, "++") || strings.Contains(source, "--")
}

// finishInStore lets the last assignment of a command do the work of DONE, where the status can only be 0.
func (u *unit) finishInStore(n *ast.Simple) bool {
	if !u.Optimize || len(n.Assigns) == 0 || len(n.Redirects) > 0 || ast.RunsCommands(n) {
		return false
	}
	last := &u.code.Instrs[u.here()-1]
	if last.Op != bytecode.STORE {
		return false
	}
	last.Flags |= bytecode.Finishes
	return true
}

// shortcut compiles a call of one of the builtins that have an instruction.
func (u *unit) shortcut(n *ast.Simple, name string, statusFlags bytecode.Flags) bool {
	if !u.Optimize || u.Dialect.Builtins != nil && !u.Dialect.AlsoBash || len(n.Assigns)+len(n.Redirects) > 0 {
		return false
	}
	switch name {
	case "[", "test":
		return u.testShortcut(n.Words, name, statusFlags)
	case "local":
		return u.localShortcut(n.Words, statusFlags)
	case "break", "continue":
		return u.breakShortcut(n.Words, name, statusFlags)
	case "return":
		u.arguments(n.Words)
		u.emit(bytecode.RETURN, statusFlags, 0)
		return true
	}
	return false
}

// testShortcut handles a test with one operator. B is the number of fields there should be.
func (u *unit) testShortcut(words []*ast.Word, name string, statusFlags bytecode.Flags) bool {
	operands := words[1:]
	if name == "[" {
		if len(operands) == 0 || operands[len(operands)-1].Raw != "]" {
			return false
		}
		operands = operands[:len(operands)-1]
	}
	var op cond.Op
	switch len(operands) {
	case 2:
		op = cond.Unary(operands[0].Raw)
	case 3:
		op = cond.Binary(operands[1].Raw)
	}
	if op == cond.None {
		return false
	}
	u.arguments(words)
	u.code.Instrs[u.emit(bytecode.TEST, statusFlags, int32(op))].B = int32(len(words))
	return true
}

// localShortcut handles local with at most one common option, and no lists or computed names. Only the values are pushed.
func (u *unit) localShortcut(words []*ast.Word, statusFlags bytecode.Flags) bool {
	var locals []bytecode.Local
	var attrs vars.Attrs
	operands := words[1:]
	if len(operands) > 0 && slices.Contains([]string{"-a", "-A", "-i", "-n", "-r"}, operands[0].Raw) {
		attrs, operands = vars.AttrFor(operands[0].Raw[1]), operands[1:]
	}
	for _, w := range operands {
		local := bytecode.Local{Name: w.Raw}
		if a := w.Assign; a != nil && a.Value != nil && a.Index == nil && !a.Append && u.braces(w) == nil {
			local = bytecode.Local{Name: a.Name, HasValue: true}
		}
		if !text.IsName(local.Name) {
			return false
		}
		local.Slot, local.Attrs = u.Symbols.Variables.Slot(local.Name), attrs
		if slices.ContainsFunc(locals, func(l bytecode.Local) bool { return l.Slot == local.Slot }) {
			return false
		}
		locals = append(locals, local)
	}
	if locals == nil {
		return false
	}
	u.arguments(words[:1])
	for i, local := range locals {
		if local.HasValue {
			u.value(operands[i].Assign.Value, context{tilde: afterColons})
		}
	}
	u.emit(bytecode.LOCAL, statusFlags, add(&u.code.Locals, locals))
	return true
}

// breakShortcut makes a jump of a break or continue whose loop is known. A is the number of blocks to close.
func (u *unit) breakShortcut(words []*ast.Word, name string, statusFlags bytecode.Flags) bool {
	levels := int64(1)
	if len(words) > 1 {
		levels, _ = vars.ParseDecimal(words[1].Raw)
	}
	if len(words) > 2 || levels < 1 || levels > int64(len(u.loops)) {
		return false
	}
	u.arguments(words)
	l := u.loops[len(u.loops)-int(levels)]
	if inside := int32(u.blocks - l.blocks); name == "break" {
		l.breaks = append(l.breaks, u.emit(bytecode.BREAK, statusFlags, inside+1))
	} else {
		l.continues = append(l.continues, u.emit(bytecode.BREAK, statusFlags, inside))
	}
	return true
}
