package compile

import (
	"bysh/ast"
	"bysh/compile/bytecode"
	"bysh/runtime/text"
)

// loop is a loop being compiled.
type loop struct {
	index             int32 // in Code.Loops
	blocks            int   // open once the loop's own is
	breaks, continues []int32
}

func (u *unit) beginLoop(operand bytecode.Loop) *loop {
	u.blocks++
	l := &loop{index: add(&u.code.Loops, operand), blocks: u.blocks}
	u.emit(bytecode.LOOP, 0, l.index)
	u.loops = append(u.loops, l)
	return l
}

// loopBody compiles the body, and makes continue go to what follows it.
func (u *unit) loopBody(l *loop, body *ast.List) {
	u.command(body)
	u.land(l.continues...)
	u.code.Loops[l.index].Continue = u.here()
}

func (u *unit) endLoop(l *loop, top int32, exits ...int32) {
	u.code.Instrs[u.emit(bytecode.REPEAT, 0, 0)].B = top
	u.land(exits...)
	u.emit(bytecode.ENDLOOP, 0, 0)
	u.land(l.breaks...)
	u.code.Loops[l.index].Break = u.here()
	u.loops = u.loops[:len(u.loops)-1]
	u.blocks--
}

// whileLoop compiles to:  LOOP; top: <condition>; JMPIFNZ out; <body>; REPEAT top; out: ENDLOOP
func (u *unit) whileLoop(n *ast.While) {
	u.at(n, lineOf(n))
	l := u.beginLoop(bytecode.Loop{})
	top := u.here()
	u.condition(n.Condition)
	leave := bytecode.JMPIFNZ
	if n.Until {
		leave = bytecode.JMPIFZ
	}
	exits := []int32{u.jumpAhead(leave)}
	if n.Until { // a continue in the condition succeeds, and so ends the loop
		exits, l.continues = append(exits, l.continues...), nil
		u.code.Loops[l.index].UntilBody = u.here()
	}
	u.loopBody(l, n.Body)
	u.endLoop(l, top, exits...)
}

// forLoop compiles to:  <words>; LOOP; top: NEXT name, out; <body>; REPEAT top; out: ENDLOOP
func (u *unit) forLoop(n *ast.For) {
	u.at(n, lineOf(n))
	var operand bytecode.Loop
	if !text.IsName(n.Name) {
		operand.Variable = n.Name
		u.at(n, n.End.Line)
	}
	words := n.Words
	if !n.HasIn {
		all := &ast.DoubleQuoted{Parts: []ast.Part{&ast.Param{Raw: "$@", Name: "@"}}}
		words = []*ast.Word{{Raw: `"$@"`, Parts: []ast.Part{all}}}
	}
	for _, source := range words {
		w := u.fieldsWord(source, inArgument)
		if len(words) == 1 && !n.Select && w.Braces != nil && w.Braces.Plain && !u.ShowsWords {
			operand.Sequence = w
		} else {
			u.fields(w)
		}
	}
	l := u.beginLoop(operand)
	next := bytecode.NEXT
	if n.Select {
		next = bytecode.SELECT
	}
	u.begins = true
	top := u.emit(next, 0, int32(u.Symbols.Variables.Slot(n.Name)))
	u.loopBody(l, n.Body)
	u.endLoop(l, top, top)
}

// arithLoop compiles to:  LOOP; <init>; top: <condition>; JMPIFF out; <body>; <step>; REPEAT top; out: ENDLOOP
func (u *unit) arithLoop(n *ast.ArithFor) {
	u.at(n, lineOf(n))
	l := u.beginLoop(bytecode.Loop{})
	head := func(w *ast.Word) {
		u.code.Sites[u.begin(n, lineOf(n))].Head = w
		if w == nil {
			w = &ast.Word{Raw: "1", Parts: []ast.Part{&ast.Literal{Text: "1"}}}
		}
		u.arith(w, bytecode.Heads)
	}
	head(n.Init)
	top := u.here()
	head(n.Condition)
	out := u.jumpAhead(bytecode.JMPIFF)
	u.loopBody(l, n.Body)
	head(n.Step)
	u.endLoop(l, top, out)
}
