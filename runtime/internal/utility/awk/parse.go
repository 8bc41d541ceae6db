//go:build linux

package awk

type parser struct {
	lexer
	program *program
	scalars slots
	inRule  bool // and not in BEGIN or END
	inLoop  bool
	inPrint bool // where > would redirect
}

// longestProgram also bounds how deep the parser and the machine recurse.
const longestProgram = 4096

func compile(source string) (*program, error) {
	if len(source) > longestProgram {
		return nil, errSyntax
	}
	names := append(make([]string, 0, 16), "NF", "NR", "FNR", "FILENAME", "ENVIRON", "RSTART", "RLENGTH", "FS", "RS", "OFS", "ORS")
	p := parser{lexer: lexer{rest: source}, program: &program{names: names}}
	p.scalars = only(len(names)) - 1
	p.advance()
	p.skipNewlines()
	if p.kind == endToken {
		return nil, errSyntax
	}
	for p.kind != endToken {
		p.item()
		p.take(";")
		p.skipNewlines()
	}
	if p.failed || p.scalars&p.program.arrays != 0 {
		return nil, errSyntax
	}
	return p.program, nil
}

func (p *parser) item() {
	p.inRule = false
	if p.take("BEGIN") {
		p.program.begin = append(p.program.begin, p.block()...)
		return
	}
	p.program.readsInput = true
	if p.take("END") {
		p.program.end = append(p.program.end, p.block()...)
		return
	}
	p.inRule = true
	var r rule
	if !p.at("{") {
		r.first = p.expression()
		if p.take(",") {
			r.last = p.expression()
		}
	}
	switch {
	case p.at("{"):
		r.action = p.block()
	case p.kind == endToken || p.at(";") || p.at("\n"):
		r.action = []*statement{{kind: printStatement}}
	default:
		p.fail()
	}
	p.program.rules = append(p.program.rules, r)
}

func (p *parser) block() (body []*statement) {
	p.expect("{")
	for !p.failed && !p.take("}") {
		if !p.take(";") && !p.take("\n") {
			body = append(body, p.statement())
		}
	}
	return body
}

func (p *parser) statement() *statement {
	switch {
	case p.at("{"):
		return &statement{kind: blockStatement, body: p.block()}
	case p.take("if"):
		s := &statement{kind: ifStatement, value: p.condition()}
		s.body = p.body()
		p.skipNewlines()
		if p.take("else") {
			s.otherwise = p.body()
		}
		return s
	case p.take("while"):
		s := &statement{kind: loopStatement, value: p.condition()}
		s.body = p.loopBody()
		return s
	case p.take("for"):
		return p.forLoop()
	}
	s := p.simpleStatement()
	if !p.take(";") && !p.take("\n") && !p.at("}") {
		p.fail()
	}
	return s
}

func (p *parser) condition() *node {
	p.expect("(")
	n := p.expression()
	p.expect(")")
	return n
}

func (p *parser) body() []*statement {
	p.skipNewlines()
	if p.take(";") {
		return nil
	}
	return []*statement{p.statement()}
}

func (p *parser) loopBody() []*statement {
	outer := p.inLoop
	p.inLoop = true
	body := p.body()
	p.inLoop = outer
	return body
}

func (p *parser) forLoop() *statement {
	p.expect("(")
	ahead := p.lexer
	ahead.advance()
	if p.kind == nameToken && ahead.at("in") {
		return p.forIn()
	}
	loop := &statement{kind: loopStatement}
	start := p.clause(";")
	if !p.at(";") {
		loop.value = p.expression()
	}
	p.expect(";")
	loop.otherwise = p.clause(")")
	loop.body = p.loopBody()
	return &statement{kind: blockStatement, body: append(start, loop)}
}

// clause reads the first or the last part of the head of a for loop.
func (p *parser) clause(closer string) (body []*statement) {
	if !p.at(closer) {
		body = []*statement{{kind: expressionStatement, value: p.expression()}}
	}
	p.expect(closer)
	return body
}

func (p *parser) forIn() *statement {
	s := &statement{kind: forInStatement, value: p.variable()}
	if s.value.kind != variableNode || s.value.slot <= slotORS {
		p.fail()
	}
	p.expect("in")
	s.slot = p.array()
	p.expect(")")
	s.body = p.loopBody()
	s.ignoresOrder = onlyCounts(s.body, s.value.slot)
	return s
}

// onlyCounts reports whether statements do nothing but step plain variables other than the key.
func onlyCounts(body []*statement, key int) bool {
	for _, s := range body {
		if s.kind == blockStatement && onlyCounts(s.body, key) {
			continue
		}
		if s.kind != expressionStatement || s.value.kind != postfixNode {
			return false
		}
		if counter := s.value.parts[0]; counter.kind != variableNode || counter.slot == key {
			return false
		}
	}
	return true
}

func (p *parser) atStatementEnd() bool { return p.atOneOf(" ; \n } ") }

func (p *parser) simpleStatement() *statement {
	switch {
	case p.take("print"):
		return &statement{kind: printStatement, arguments: p.printArguments()}
	case p.take("printf"):
		s := &statement{kind: printfStatement, arguments: p.printArguments()}
		if len(s.arguments) == 0 {
			p.fail()
		}
		return s
	case p.inRule && p.take("next"):
		return &statement{kind: jumpStatement, flow: skipsRecord}
	case p.inLoop && p.take("break"):
		return &statement{kind: jumpStatement, flow: breaks}
	case p.inLoop && p.take("continue"):
		return &statement{kind: jumpStatement, flow: continues}
	case p.take("exit"):
		p.program.exits = true
		if p.atStatementEnd() {
			return &statement{kind: exitStatement}
		}
		return &statement{kind: exitStatement, value: p.expression()}
	case p.take("delete"):
		s := &statement{kind: deleteStatement, slot: p.array()}
		if p.take("[") {
			s.arguments = p.enclosedList("]")
			p.combine(s.arguments)
		}
		return s
	}
	return &statement{kind: expressionStatement, value: p.expression()}
}

func (p *parser) printArguments() []*node {
	if p.atStatementEnd() {
		return nil
	}
	start := p.lexer
	var arguments []*node
	if p.take("(") {
		arguments = p.enclosedList(")")
	}
	if !p.atStatementEnd() { // any parentheses were only part of the first argument
		p.lexer, p.inPrint = start, true
		arguments = p.list()
		p.inPrint = false
	}
	p.combine(arguments)
	return arguments
}

func (p *parser) list() []*node {
	list := []*node{p.expression()}
	for p.take(",") {
		p.skipNewlines()
		list = append(list, p.expression())
	}
	return list
}

// enclosedList reads what follows an opening bracket or parenthesis.
func (p *parser) enclosedList(closer string) []*node {
	outer := p.inPrint
	p.inPrint = false
	list := p.list()
	p.inPrint = outer
	p.expect(closer)
	return list
}

// slot reads a name.
func (p *parser) slot() int {
	if p.kind != nameToken || len(p.program.names) == mostSlots {
		p.fail()
		return 0
	}
	name := p.next()
	if p.program.slotOf(name) < 0 {
		p.program.names = append(p.program.names, name)
	}
	return p.program.slotOf(name)
}

func (p *parser) array() int {
	slot := p.slot()
	p.program.arrays |= only(slot)
	return slot
}
