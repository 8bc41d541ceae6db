package compile

import (
	"slices"

	"bysh/ast"
	"bysh/compile/bytecode"
	"bysh/runtime/expand"
	"bysh/runtime/vars"
)

// simple compiles to:  <words>; SCOPE; <assignments>; <redirections>; SPAWN; UNWIND; WAIT
// statusFlags go on the instruction that sets $?.
func (u *unit) simple(n *ast.Simple, statusFlags bytecode.Flags) {
	defer u.end(u.begin(n, n.Line))
	name, named := "", false
	if len(n.Words) > 0 {
		name, named = constantText(n.Words[0])
		u.noteCall(n, name, named)
	}
	u.nameless = !named
	n = u.earlyLists(n, name)
	switch {
	case len(n.Words) == 0:
		u.assignments(n, statusFlags)
	case !named || !u.shortcut(n, name, statusFlags):
		u.call(n, name, named, statusFlags)
	}
	u.nameless = false
}

func (u *unit) call(n *ast.Simple, name string, named bool, statusFlags bytecode.Flags) {
	u.arguments(n.Words)
	blocks, flags := u.blocks, statusFlags|bytecode.Leads
	if len(n.Assigns) > 0 {
		u.emit(bytecode.SCOPE, 0, 0)
		u.blocks++
		flags |= bytecode.Temporary
	}
	for _, assign := range n.Assigns {
		u.assignment(assign, bytecode.Temporary)
	}
	failures := u.redirections(n.Redirects, blocks, flags, false)

	command, spawn := int32(-1), u.statusFlags()|flags&bytecode.Temporary
	if named {
		command = int32(u.commandSlot(name))
	}
	if len(failures) > 0 {
		spawn |= bytecode.Redirected
	}
	u.emit(bytecode.SPAWN, spawn, command)
	u.unwindTo(blocks)
	u.emit(bytecode.WAIT, statusFlags, 0)
	u.land(failures...)
}

// commandSlot remembers the last name, since each is asked for twice and the table takes a lock.
func (u *unit) commandSlot(name string) vars.Slot {
	if name != u.lastName || name == "" {
		u.lastName, u.lastSlot = name, u.Symbols.Commands.Slot(name)
	}
	return u.lastSlot
}

func (u *unit) arguments(words []*ast.Word) {
	for _, w := range words {
		switch {
		case isList(w):
			target := u.target(w.Assign)
			u.code.Targets[target].List.Associative = slices.ContainsFunc(words, asksAssociative)
			u.emit(bytecode.ARRAY, bytecode.Declares, target)
		case w.Assign != nil && u.braces(w) == nil:
			u.value(w, context{tilde: inDeclaration})
		default:
			u.fields(u.fieldsWord(w, inArgument))
		}
	}
}

// assignments compiles a command without words to:  <assignments>; <redirections>; UNWIND; DONE
func (u *unit) assignments(n *ast.Simple, statusFlags bytecode.Flags) {
	for _, assign := range n.Assigns {
		u.assignment(assign, 0)
	}
	if u.finishInStore(n) {
		return
	}
	blocks := u.blocks
	failures := u.redirections(n.Redirects, blocks, statusFlags, false)
	u.unwindTo(blocks)
	u.emit(bytecode.DONE, statusFlags, 0)
	u.land(failures...)
}

func (u *unit) assignment(n *ast.Assign, flags bytecode.Flags) {
	if n.Append {
		flags |= bytecode.Appends
	}
	switch {
	case n.Value == nil:
		u.emit(bytecode.ARRAY, flags, u.target(n))
	case n.Index != nil:
		u.value(n.Value, context{tilde: afterColons})
		u.emit(bytecode.STOREAT, flags, u.target(n))
	default:
		slot := u.Symbols.Variables.Slot(n.Name)
		w, flags := u.extension(u.word(n.Value, context{tilde: afterColons}), slot, flags)
		u.pushValue(w)
		u.emit(bytecode.STORE, flags, int32(slot))
	}
}

func (u *unit) target(n *ast.Assign) int32 {
	t := &bytecode.Target{Name: n.Name, Source: n.Raw, Slot: u.Symbols.Variables.Slot(n.Name), Index: u.subscript(n.Index)}
	if n.Value == nil {
		t.List = u.array(n)
	}
	return add(&u.code.Targets, t)
}

func (u *unit) array(n *ast.Assign) *expand.Array {
	array := &expand.Array{Source: n.Raw, Elements: make([]expand.Element, len(n.Elements))}
	for i, element := range n.Elements {
		if element.Key == nil {
			array.Elements[i].Value = u.fieldsWord(element.Value, atStart)
			continue
		}
		array.Elements[i] = expand.Element{
			Key:    u.word(element.Key, context{}),
			Value:  u.word(element.Value, context{tilde: afterColons}),
			Append: element.Append,
		}
		if u.braces(element.Word) != nil {
			array.Elements[i].Braced = u.fieldsWord(element.Word, atStart)
		}
	}
	return array
}

// fields compiles to:  PUSHWORD; EXPAND; GLOB  less whatever the word cannot need.
func (u *unit) fields(w *expand.Word) {
	if u.pushDirectly(w, w.Shape == expand.AnyFields) {
		if w.Parts[0].Bare {
			u.code.Instrs[u.here()-1].B = bytecode.MaySpread
		}
		return
	}
	index := add(&u.code.Words, w)
	u.emit(bytecode.PUSHWORD, 0, index)
	if w.Shape != expand.Constant || w.Braces != nil {
		u.emit(bytecode.EXPAND, 0, index)
	}
	if w.Globs {
		u.emit(bytecode.GLOB, 0, index)
	}
}

// value compiles to:  PUSHWORD; STRING
func (u *unit) value(w *ast.Word, ctx context) { u.pushValue(u.word(w, ctx)) }

func (u *unit) pushValue(w *expand.Word) {
	if u.pushDirectly(w, false) {
		return
	}
	index := add(&u.code.Words, w)
	u.emit(bytecode.PUSHWORD, 0, index)
	if w.Shape != expand.Constant {
		u.emit(bytecode.STRING, 0, index)
	}
}

// constantText returns the one field that a word gives, if that can never vary.
func constantText(w *ast.Word) (string, bool) {
	text, plain := onlyLiteral(w)
	if plain && !holdsAny(text, wildcards|openingBraces|tildes) {
		return text, true
	}
	text = ""
	parts := w.Parts
	if len(parts) == 1 {
		if quoted, ok := parts[0].(*ast.DoubleQuoted); ok {
			parts = quoted.Parts
		}
	}
	for _, part := range parts {
		switch part := part.(type) {
		case *ast.Quoted:
			text += part.Text
		case *ast.Literal:
			if part.Text != "[" && holdsAny(part.Text, wildcards|openingBraces|tildes) {
				return "", false
			}
			text += part.Text
		default:
			return "", false
		}
	}
	return text, true
}
