// Package arith compiles shell arithmetic. Text goes in, and instructions come out in one pass, with no tree between.
// Read parse.go first.
package arith

import (
	"strings"

	"bysh/compile/bytecode"
	"bysh/runtime/vars"
)

// maxNesting bounds parentheses, signs and subscripts inside each other.
const maxNesting = 4096

type parser struct {
	scanner
	x        *bytecode.Expression
	slot     func(name string) vars.Slot
	optimize bool
	nesting  int
	depth    int // of the stack, at the instruction being written
	landing  int // the last address that a jump goes to
	problem  string
	token    int // where the text that the problem quotes starts
	quoted   int // and where it ends
}

// Compile fills in x from its Text and Holes.
func Compile(x *bytecode.Expression, slot func(string) vars.Slot, optimize bool) {
	p := parser{x: x, slot: slot, optimize: optimize, quoted: len(x.Text)}
	p.scanner = scanner{text: x.Text, limit: len(x.Text), hasHoles: len(x.Holes) > 0}
	x.Instrs = make([]bytecode.Instr, 0, min(len(x.Text), 16)/2+2)
	p.whole()
	p.emit(bytecode.YIELD, 0, -1)
	if p.problem == "" {
		return
	}
	x.Instrs = nil
	if len(x.Holes) == 0 {
		x.Err = &bytecode.ArithError{Expression: strings.TrimLeft(x.Text[:p.quoted], " \t\n"), Problem: p.problem, Token: x.Text[p.token:p.quoted]}
	}
}

// fail records the first problem, and stops the scanner so that the parser runs out.
func (p *parser) fail(problem string) {
	if p.problem == "" {
		p.problem, p.token = problem, p.lastStart
	}
	p.pos, p.item = p.limit, item{}
}

// emit writes an instruction that changes the depth of the stack by effect.
func (p *parser) emit(op bytecode.Op, operand, effect int) (address int) {
	p.depth += effect
	p.x.Depth = max(p.x.Depth, p.depth)
	p.x.Instrs = append(p.x.Instrs, bytecode.Instr{Op: op, A: int32(operand)})
	return len(p.x.Instrs) - 1
}

func (p *parser) land(jump int) {
	p.landing = len(p.x.Instrs)
	p.x.Instrs[jump].B = int32(p.landing)
}

func (p *parser) constant(n int64) {
	p.x.Constants = append(p.x.Constants, n)
	p.emit(bytecode.NUMBER, len(p.x.Constants)-1, 1)
}

// whole compiles all that the scanner has; nothing at all is 0.
func (p *parser) whole() {
	if p.next(); p.item.kind == end {
		p.constant(0)
		return
	}
	p.sequence()
	p.expectEnd("syntax error in expression", p.item.kind == end)
}

func (p *parser) expectEnd(problem string, found bool) {
	switch {
	case found:
	case p.item.kind == invalid && p.item.subscript == 0:
		p.fail("syntax error: invalid arithmetic operator")
	default:
		p.fail(problem)
	}
}

func (p *parser) sequence() {
	for p.assignment(); p.at(","); p.assignment() {
		p.emit(bytecode.POP, 0, -1)
		p.next()
	}
}

func (p *parser) nested(compile func()) {
	if p.nesting++; p.nesting > maxNesting {
		p.fail("expression recursion level exceeded")
	} else {
		compile()
	}
	p.nesting--
}

// assignmentOperator returns what an operator such as += does before it assigns; for = that is SET.
func assignmentOperator(it item) (bytecode.Op, bool) {
	if it.kind != operator || !strings.HasSuffix(it.text, "=") {
		return 0, false
	}
	if _, precedence := binaryOperator(it.text); precedence > 0 {
		return 0, false
	}
	if op, precedence := binaryOperator(strings.TrimSuffix(it.text, "=")); precedence > 0 {
		return op, true
	}
	return bytecode.SET, true
}

func (p *parser) assignment() {
	ahead := p.scanner
	if p.item.kind == name {
		ahead.next()
	}
	op, assigns := assignmentOperator(ahead.item)
	if p.item.kind != name || !assigns {
		p.conditional()
		if _, assigns := assignmentOperator(p.item); assigns {
			p.fail("attempted assignment to non-variable")
		}
		return
	}
	if op == bytecode.SET && p.item.subscript != 0 && strings.IndexByte(p.item.text, bytecode.HoleMark) < 0 {
		p.elementAssignment()
		return
	}
	target := p.place()
	p.next()
	right := p.item.start
	if op != bytecode.SET {
		p.fetchKeeping(target)
	}
	if p.nested(p.assignment); op != bytecode.SET {
		p.binary(op, right)
	}
	p.store(target)
}

// elementAssignment compiles "a[i] = value" to:  <value>; <subscript>; PUT
// That is the order in which bash evaluates them.
func (p *parser) elementAssignment() {
	element, end := p.item, p.pos
	p.next()
	p.next()
	p.nested(p.assignment)
	put := p.emit(bytecode.PUT, p.subscript(element, end), -1)
	p.x.Instrs[put].B = bytecode.KeyOnTop
}

// conditional compiles "a ? b : c" to:  <a>; GOTOZ else; <b>; GOTO end; else: <c>; end:
func (p *parser) conditional() {
	if p.operation(1); !p.at("?") {
		return
	}
	otherwise := p.emit(bytecode.GOTOZ, 0, -1)
	if p.next(); p.item.kind == end || p.at(":") {
		p.fail("expression expected")
	}
	p.nested(p.sequence)
	p.expectEnd("`:' expected for conditional expression", p.at(":"))
	done := p.emit(bytecode.GOTO, 0, -1)
	p.land(otherwise)
	if p.next(); p.item.kind == end {
		p.fail("expression expected")
	}
	p.nested(p.conditional)
	p.land(done)
}

var binaryOperators = [...]struct {
	text       string
	op         bytecode.Op
	precedence int
}{
	{"+", bytecode.ADD, 9}, {"-", bytecode.SUB, 9}, {"*", bytecode.MUL, 10}, {"/", bytecode.DIV, 10},
	{"%", bytecode.MOD, 10}, {"**", bytecode.POW, 11}, {"<<", bytecode.SHL, 8}, {">>", bytecode.SHR, 8},
	{"<", bytecode.LT, 7}, {"<=", bytecode.LE, 7}, {">", bytecode.GT, 7}, {">=", bytecode.GE, 7},
	{"==", bytecode.EQ, 6}, {"!=", bytecode.NE, 6}, {"&", bytecode.AND, 5}, {"^", bytecode.XOR, 4},
	{"|", bytecode.OR, 3}, {"&&", bytecode.ANDTHEN, 2}, {"||", bytecode.ORELSE, 1},
}

func binaryOperator(text string) (op bytecode.Op, precedence int) {
	for _, known := range &binaryOperators {
		if known.text == text {
			return known.op, known.precedence
		}
	}
	return 0, 0
}

// operation compiles operators that bind at least as tightly as the precedence given.
func (p *parser) operation(least int) {
	for p.unary(); p.item.kind == operator; {
		op, precedence := binaryOperator(p.item.text)
		if precedence < least {
			return
		}
		p.next()
		switch right := p.item.start; op {
		case bytecode.ANDTHEN, bytecode.ORELSE:
			settled := p.emit(op, 0, -1)
			p.operation(precedence + 1)
			p.land(settled)
			p.emit(bytecode.BOOL, 0, 0)
		case bytecode.POW: // the only one that groups to the right
			p.nested(func() { p.operation(precedence) })
			p.binary(op, p.lastStart)
		default:
			p.operation(precedence + 1)
			p.binary(op, right)
		}
	}
}

// binary writes an operation whose operand says where an error would quote from.
func (p *parser) binary(op bytecode.Op, token int) {
	if !p.optimize || !p.withImmediate(op, token) {
		p.emit(op, token, -1)
	}
}

func (p *parser) unary() {
	if p.item.kind != operator {
		p.operand()
		return
	}
	switch op := p.item.text; op {
	case "+", "-", "!", "~":
		p.next()
		if p.nested(p.unary); op != "+" {
			p.emit([...]bytecode.Op{bytecode.NEG, bytecode.LNOT, bytecode.BNOT}[strings.Index("-!~", op)], 0, 0)
		}
	case "++", "--":
		if p.next(); p.item.kind != name {
			p.fail("identifier expected after pre-increment or pre-decrement")
			return
		}
		p.step(p.place(), op)
	case "(":
		p.next()
		p.nested(p.sequence)
		p.expectEnd("missing `)'", p.at(")"))
		p.next()
	default:
		p.fail("syntax error: operand expected")
	}
}

// step adds or subtracts one, and returns the operation that undoes it.
func (p *parser) step(target place, operator string) (undo bytecode.Op) {
	op, undo := bytecode.ADD, bytecode.SUB
	if operator == "--" {
		op, undo = undo, op
	}
	p.fetchKeeping(target)
	p.constant(1)
	p.binary(op, 0)
	p.store(target)
	return undo
}

func (p *parser) operand() {
	switch {
	case p.item.kind == number:
		p.number()
	case p.item.kind == name:
		target := p.place()
		if !p.at("++") && !p.at("--") {
			p.fetch(target)
			return
		}
		undo := p.step(target, p.item.text)
		p.constant(1)
		p.binary(undo, 0)
		p.next()
	case p.item.subscript != 0:
		p.fail("bad array subscript")
	default:
		p.fail("syntax error: operand expected")
	}
}

func (p *parser) number() {
	it := p.item
	switch {
	case p.holes == it.hole:
		n, problem := bytecode.ParseNumber(it.text)
		if problem != "" && p.problem == "" {
			p.quoted = p.pos
			p.fail(problem)
		}
		p.constant(n)
	case len(it.text) == 1:
		p.emit(bytecode.HOLE, p.template(it.text, it.hole, bytecode.WholeNumber), 1)
	case it.text[0] != bytecode.HoleMark:
		p.emit(bytecode.HOLE, p.template(it.text, it.hole, bytecode.TokenPart), 1)
	default:
		p.fail("a name or a number, depending on the hole")
	}
	p.next()
}
