//go:build linux

package awk

// The grammar is narrower than POSIX's: where gawk and mawk could group operators differently, parentheses are needed.

// combine returns the effects of operands, and declines if the order of their evaluation could show.
func (p *parser) combine(operands []*node) (all effects) {
	for _, n := range operands {
		if all.disturbs(n.effects) || n.disturbs(all) {
			p.fail()
		}
		all.add(n.effects)
	}
	return all
}

// operation makes a node whose operands are values, among which gawk warns of a regular expression.
func (p *parser) operation(kind nodeKind, operator string, operands ...*node) *node {
	for _, n := range operands {
		for n.kind == groupNode {
			n = n.parts[0]
		}
		if n.kind == regexNode {
			p.fail()
		}
	}
	return &node{kind: kind, operator: operator, parts: operands, effects: p.combine(operands)}
}

// sequence makes a node whose operands are evaluated in a known order.
func sequence(kind nodeKind, operator string, operands ...*node) *node {
	n := &node{kind: kind, operator: operator, parts: operands}
	for _, operand := range operands {
		n.add(operand.effects)
	}
	return n
}

func (p *parser) expression() *node {
	n := p.conditional()
	if !p.atOneOf(" = += -= *= /= %= ^= ") {
		return n
	}
	operator := p.next()
	return p.assignment(n, operator, p.expression())
}

func (p *parser) assignment(target *node, operator string, source *node) *node {
	if operator == "=" { // the old value plays no part, so $1 = $2 = "" is safe
		p.combine([]*node{{effects: p.combine(target.parts)}, source})
		p.combine([]*node{{effects: effects{grows: target.grows}}, source})
	} else {
		p.combine([]*node{target, source})
	}
	n := sequence(assignmentNode, operator, target, source)
	p.noteWrite(n, target)
	return n
}

func (p *parser) noteWrite(n, target *node) {
	isReadOnly := target.kind == variableNode && slotNF < target.slot && target.slot < slotFS
	if !target.isPlace() || isReadOnly || p.combine(target.parts).writes&only(target.slot) != 0 {
		p.fail()
	}
	n.writes |= only(target.slot)
}

func (p *parser) conditional() *node {
	n := p.logical("||")
	if !p.take("?") {
		return n
	}
	chosen := p.conditional()
	p.expect(":")
	return sequence(conditionalNode, "", n, chosen, p.conditional())
}

func (p *parser) logical(operator string) *node {
	operand := p.relation
	if operator == "||" {
		operand = func() *node { return p.logical("&&") }
	}
	n := operand()
	for p.take(operator) {
		p.skipNewlines()
		n = sequence(logicalNode, operator, n, operand())
	}
	return n
}

// relation reads at most one comparison, match or test of membership.
func (p *parser) relation() *node {
	n := p.concatenation()
	switch {
	case p.atOneOf(" < <= == != >= ") || p.at(">") && !p.inPrint:
		operator := p.next()
		return p.operation(comparisonNode, operator, n, p.concatenation())
	case p.atOneOf(" ~ !~ "):
		operator := p.next()
		return p.operation(matchNode, operator, n, p.asPattern(p.concatenation()))
	case p.at("in"):
		return p.membership([]*node{n})
	}
	return n
}

func (p *parser) membership(subscripts []*node) *node {
	p.expect("in")
	n := p.operation(inNode, "", subscripts...)
	n.slot = p.array()
	n.reads |= only(n.slot)
	n.counts |= only(n.slot)
	return n
}

// asPattern makes a constant operand a compiled expression, since mawk refuses a bad one even if it is never used.
func (p *parser) asPattern(n *node) *node {
	switch {
	case n.kind == regexNode:
		return &node{kind: constantNode, pattern: n.pattern}
	case n.kind == constantNode && n.constant.kind == str:
		n.pattern = p.regex(n.constant.text)
	case n.reads == 0:
		p.fail()
	}
	return n
}

func (p *parser) regex(source string) *expression {
	e, err := compileExpression(source)
	if err != nil {
		p.fail()
	}
	return e
}

func (p *parser) concatenation() *node {
	n := p.sum()
	if !p.atOperand() {
		return n
	}
	parts := []*node{n}
	for p.atOperand() {
		parts = append(parts, p.sum())
	}
	return p.operation(concatNode, "", parts...)
}

func (p *parser) atOperand() bool { return p.kind > symbolToken || p.atOneOf(" $ ("+functions) }

func (p *parser) sum() *node {
	n := p.product()
	for p.at("+") || p.at("-") {
		operator := p.next()
		n = p.operation(arithmeticNode, operator, n, p.product())
	}
	return n
}

func (p *parser) product() *node {
	n := p.unary()
	for p.atOneOf(" * / % ") {
		operator := p.next()
		operand := p.unary()
		if operator != "*" && mayBeConstantZero(operand) { // gawk refuses it even if it is never reached
			p.fail()
		}
		n = p.operation(arithmeticNode, operator, n, operand)
	}
	return n
}

func mayBeConstantZero(n *node) bool {
	switch {
	case n.reads != 0:
		return false
	case n.kind == constantNode:
		return n.constant.number == 0
	case n.kind == groupNode || n.operator == "^" || n.kind == unaryNode && n.operator != "!":
		return mayBeConstantZero(n.parts[0])
	case n.operator == "*":
		return mayBeConstantZero(n.parts[0]) || mayBeConstantZero(n.parts[1])
	}
	return true
}

func (p *parser) unary() *node {
	switch {
	case p.take("!"):
		return sequence(unaryNode, "!", p.unary())
	case p.at("-") || p.at("+"):
		operator := p.next()
		return p.operation(unaryNode, operator, p.unary())
	}
	n := p.increment()
	if p.take("^") {
		return p.operation(arithmeticNode, "^", n, p.unary())
	}
	return n
}

func (p *parser) increment() *node {
	if p.at("++") || p.at("--") {
		operator := p.next()[:1] + "="
		return p.assignment(p.primary(), operator, &node{constant: numberValue(1)})
	}
	n := p.primary()
	if p.at("++") || p.at("--") {
		n = sequence(postfixNode, p.next(), n)
		p.noteWrite(n, n.parts[0])
		if p.at("/") { // to mawk it starts a regular expression
			p.fail()
		}
	}
	return n
}
