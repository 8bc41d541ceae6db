//go:build linux

package awk

func (p *parser) primary() *node {
	switch {
	case p.kind == numberToken:
		number, isCovered := parseNumber(p.next())
		if !isCovered {
			p.fail()
		}
		return &node{constant: numberValue(number)}
	case p.kind == stringToken:
		return &node{constant: stringValue(p.next())}
	case p.kind == nameToken:
		return p.variable()
	case p.at("/"):
		return &node{kind: regexNode, pattern: p.regex(p.readRegex()), effects: effects{reads: only(slotNF)}}
	case p.take("$"):
		return p.field()
	case p.take("("):
		list := p.enclosedList(")")
		if len(list) > 1 {
			return p.pairMembership(list)
		}
		return sequence(groupNode, "", list[0])
	case p.atOneOf(functions):
		return p.call(p.next())
	}
	p.fail()
	return &node{}
}

// pairMembership reads the rest of (i, j) in array, which must not be the operand of anything that binds more tightly.
func (p *parser) pairMembership(subscripts []*node) *node {
	n := p.membership(subscripts)
	if !p.atOneOf(" ) && || ? { ; } \n ") {
		p.fail()
	}
	return n
}

func (p *parser) field() *node {
	n := p.fieldAt(p.primary())
	if n.parts[0].isPlace() && (p.at("++") || p.at("--")) { // mawk takes $i++ for $(i++)
		p.fail()
	}
	return n
}

func (p *parser) fieldAt(index *node) *node {
	n := p.operation(fieldNode, "", index)
	n.reads |= only(slotNF)
	return n
}

func (p *parser) wholeRecord() *node { return p.fieldAt(&node{constant: numberValue(0)}) }

func (p *parser) variable() *node {
	slot := p.slot()
	if !p.take("[") {
		if slot == slotENVIRON {
			p.fail()
		}
		p.scalars |= only(slot)
		return &node{kind: variableNode, slot: slot, effects: effects{reads: only(slot)}}
	}
	n := p.operation(elementNode, "", p.enclosedList("]")...)
	n.slot = slot
	n.reads |= only(slot)
	if slot == slotENVIRON {
		n.kind = environNode
		return n
	}
	n.grows |= only(slot)
	p.program.arrays |= only(slot)
	return n
}

func (p *parser) call(name string) *node {
	if name == "length" {
		return p.length()
	}
	p.expect("(")
	if name == "split" {
		return p.split()
	}
	arguments := p.enclosedList(")")
	least, most := arity(name)
	if len(arguments) < least || len(arguments) > most {
		p.fail()
		return &node{}
	}
	switch name {
	case "sub", "gsub":
		arguments[0] = p.asPattern(arguments[0])
		if len(arguments) == 2 {
			arguments = append(arguments, p.wholeRecord())
		}
		n := p.operation(callNode, name, arguments...)
		p.noteWrite(n, arguments[2])
		return n
	case "match":
		n := p.operation(callNode, name, arguments[0], p.asPattern(arguments[1]))
		n.writes |= only(slotRSTART) | only(slotRLENGTH)
		return n
	}
	return p.operation(callNode, name, arguments...)
}

func arity(name string) (least, most int) {
	switch name {
	case "sub", "gsub", "substr":
		return 2, 3
	case "index", "match":
		return 2, 2
	case "sprintf":
		return 1, mostFormatted
	}
	return 1, 1
}

func (p *parser) length() *node {
	if !p.take("(") {
		if p.at("/") || p.at("/=") { // it may start a regular expression
			p.fail()
		}
		return p.operation(callNode, "length", p.wholeRecord())
	}
	if p.take(")") {
		return p.operation(callNode, "length", p.wholeRecord())
	}
	ahead := p.lexer
	ahead.advance()
	if slot := p.program.slotOf(p.token); p.kind == nameToken && ahead.at(")") && slot >= 0 && p.program.arrays&only(slot) != 0 {
		p.advance()
		p.advance()
		return &node{kind: countNode, slot: slot, effects: effects{reads: only(slot), counts: only(slot)}}
	}
	arguments := p.enclosedList(")")
	if len(arguments) > 1 {
		p.fail()
	}
	return p.operation(callNode, "length", arguments...)
}

func (p *parser) split() *node {
	source := p.expression()
	p.expect(",")
	slot := p.array()
	separator := &node{kind: variableNode, slot: slotFS, effects: effects{reads: only(slotFS)}}
	if p.take(",") {
		separator = p.expression()
		if separator.kind != constantNode || len(separator.constant.text) != 1 {
			separator = p.asPattern(separator)
		}
	}
	p.expect(")")
	n := p.operation(callNode, "split", source, separator)
	if n.reads&only(slot) != 0 { // an argument would be cleared with the array
		p.fail()
	}
	n.slot = slot
	n.reads |= only(slot)
	n.writes |= only(slot)
	return n
}
