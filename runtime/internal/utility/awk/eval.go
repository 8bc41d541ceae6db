//go:build linux

package awk

import (
	"math"
	"strings"

	"bysh/runtime/internal/utility"
	"bysh/runtime/text"
)

func (m *machine) holds(n *node) bool { return m.isTrue(m.eval(n)) }

func (m *machine) eval(n *node) value {
	if m.spend(1); m.err != nil {
		return value{}
	}
	switch n.kind {
	case constantNode:
		return n.constant
	case regexNode:
		return truthValue(m.matches(n.pattern, m.toString(m.field(0))))
	case variableNode, fieldNode, elementNode:
		return m.load(m.locate(n))
	case environNode:
		return m.environment(m.subscript(n.parts))
	case groupNode:
		return m.eval(n.parts[0])
	case inNode:
		key := m.subscript(n.parts)
		return truthValue(m.arrays[n.slot][key] != nil)
	case countNode:
		return numberValue(float64(len(m.arrays[n.slot])))
	case unaryNode:
		return m.unary(n.operator, m.eval(n.parts[0]))
	case arithmeticNode:
		return m.arithmetic(n.operator[0], m.eval(n.parts[0]), m.eval(n.parts[1]))
	case comparisonNode:
		return truthValue(satisfies(n.operator, m.compare(m.eval(n.parts[0]), m.eval(n.parts[1]))))
	case matchNode:
		s := m.toString(m.eval(n.parts[0]))
		return truthValue(m.matches(m.patternOf(n.parts[1]), s) == (n.operator == "~"))
	case logicalNode:
		if n.operator == "&&" {
			return truthValue(m.holds(n.parts[0]) && m.holds(n.parts[1]))
		}
		return truthValue(m.holds(n.parts[0]) || m.holds(n.parts[1]))
	case assignmentNode:
		return m.assign(n)
	case postfixNode:
		target := m.locate(n.parts[0])
		old := numberValue(m.toNumber(m.load(target)))
		m.store(target, m.arithmetic(n.operator[0], old, numberValue(1)))
		return old
	case concatNode:
		return stringValue(m.join(n.parts, ""))
	case conditionalNode:
		if m.holds(n.parts[0]) {
			return m.eval(n.parts[1])
		}
		return m.eval(n.parts[2])
	}
	return m.callFunction(n)
}

func (m *machine) unary(operator string, v value) value {
	switch operator {
	case "!":
		return truthValue(!m.isTrue(v))
	case "-":
		return numberValue(-m.toNumber(v))
	}
	return numberValue(m.toNumber(v))
}

func (m *machine) arithmetic(operator byte, a, b value) value {
	x, y := m.toNumber(a), m.toNumber(b)
	var result float64
	switch operator {
	case '+':
		result = x + y
	case '-':
		result = x - y
	case '*':
		result = x * y
	case '/':
		result = x / y
	case '%':
		result = math.Mod(x, y)
		m.spend(8)
	case '^':
		result = math.Pow(x, y)
		if x != math.Trunc(x) || y != math.Trunc(y) || y < 0 || math.Abs(result) > 1<<52 { // each rounds in its own way
			m.fail(errDiffers)
		}
	}
	if math.IsNaN(result) || math.IsInf(result, 0) {
		m.fail(utility.ErrFails)
		return value{}
	}
	return numberValue(result)
}

func satisfies(operator string, order int) bool {
	switch {
	case operator == "!=":
		return order != 0
	case order < 0:
		return operator[0] == '<'
	case order > 0:
		return operator[0] == '>'
	}
	return len(operator) == 2
}

func (m *machine) join(parts []*node, separator string) string {
	var small [64]byte
	joined := small[:0]
	for i, part := range parts {
		if i > 0 {
			joined = append(joined, separator...)
		}
		joined = m.appendValue(joined, m.eval(part))
	}
	m.spend(2 + len(joined)/16)
	return string(joined)
}

func (m *machine) subscript(parts []*node) string {
	if len(parts) == 1 {
		return m.toString(m.eval(parts[0]))
	}
	return m.join(parts, "\x1c") // SUBSEP
}

func (m *machine) environment(name string) value {
	s, found := m.call.Getenv(name)
	if strings.HasPrefix(name, "AWK") || strings.Contains(name, "=") || checkText(m.call.Locale, s) != nil { // gawk adds AWKPATH
		m.fail(errDiffers)
	}
	if !found {
		return value{}
	}
	return inputValue(s)
}

// place is a variable, a field or an element, with its subscripts evaluated.
type place struct {
	kind    nodeKind
	index   int // the slot, or the number of the field
	element *value
}

func (m *machine) locate(n *node) place {
	switch n.kind {
	case variableNode:
		return place{kind: variableNode, index: n.slot}
	case elementNode:
		return place{kind: elementNode, element: m.element(n.slot, m.subscript(n.parts))}
	}
	index := m.toNumber(m.eval(n.parts[0]))
	if index < 0 || index > mostFields {
		m.fail(errDiffers)
		index = 0
	}
	return place{kind: fieldNode, index: int(index)}
}

// element adds the element if it is missing, as any use of it does.
func (m *machine) element(slot int, key string) *value {
	m.spend(2 + len(key)/64)
	element := m.arrays[slot][key]
	if element != nil {
		return element
	}
	if m.arrays[slot] == nil {
		m.arrays[slot] = map[string]*value{}
	}
	m.spend(elementCost)
	element = new(value)
	m.arrays[slot][key] = element
	return element
}

func (m *machine) load(p place) value {
	switch {
	case p.kind == elementNode:
		return *p.element
	case p.kind == fieldNode:
		return m.field(p.index)
	case p.index == slotNF:
		return numberValue(float64(len(m.fields())))
	case m.variables[p.index].kind == unknown:
		m.fail(errDiffers)
	}
	return m.variables[p.index]
}

func (m *machine) store(p place, v value) {
	switch {
	case m.err != nil:
	case p.kind == elementNode:
		*p.element = v
	case (p.kind == fieldNode || p.index == slotNF) && m.variables[slotNR].number == 0: // mawk may not split it
		m.fail(errDiffers)
	case p.kind == fieldNode:
		m.setField(p.index, v)
	case p.index == slotNF:
		m.setFieldCount(v)
	default:
		m.setVariable(p.index, v)
	}
}

func (m *machine) setVariable(slot int, v value) {
	if slot <= slotORS && v.kind <= num {
		m.fail(errDiffers)
	}
	if slot == slotFS && len(v.text) != 1 { // a bad one is refused even if nothing is split
		m.compiled(v.text)
	}
	if slot == slotRS && (len(v.text) != 1 || !text.IsASCII(v.text) || m.variables[slotNR].number > 0) {
		m.fail(errDiffers)
		return
	}
	m.variables[slot] = v
}

func (m *machine) assign(n *node) value {
	v := m.eval(n.parts[1])
	target := m.locate(n.parts[0])
	if n.operator != "=" {
		v = m.arithmetic(n.operator[0], m.load(target), v)
	}
	m.store(target, v)
	if target.kind == fieldNode && m.err == nil {
		return m.load(target)
	}
	return v
}
