//go:build linux

package awk

import (
	"strings"

	"bysh/runtime/internal/utility"
)

// machine is one run of a program. After the first failure its values mean nothing, and it only winds down.
type machine struct {
	call    *utility.Call
	program *program
	err     error
	budget  int // how many steps are left
	status  int

	variables []value
	arrays    []map[string]*value // by slot
	inRange   []bool              // by rule
	record    record

	programName string // found when first needed
	lastPattern *expression
	spans       []int
	pieces      []value // for split
}

// A step is about the work of evaluating one node.
const (
	mostSteps   = 24_000
	recordCost  = 4
	elementCost = 16
)

// flow is how a statement has ended.
type flow uint8

const (
	proceeds flow = iota
	breaks
	continues
	skipsRecord
	exited
)

func newMachine(c *utility.Call, p *program) *machine {
	m := &machine{call: c, program: p, budget: mostSteps, variables: make([]value, len(p.names)), inRange: make([]bool, len(p.rules))}
	if p.arrays != 0 {
		m.arrays = make([]map[string]*value, len(p.names))
	}
	m.variables[slotNR] = numberValue(0)
	m.variables[slotFNR] = numberValue(0)
	m.variables[slotFILENAME].kind = unknown
	m.variables[slotRSTART].kind = unknown
	m.variables[slotRLENGTH].kind = unknown
	m.variables[slotFS] = stringValue(" ")
	m.variables[slotRS] = stringValue("\n")
	m.variables[slotOFS] = stringValue(" ")
	m.variables[slotORS] = stringValue("\n")
	m.setRecord(value{kind: doubtful})
	return m
}

func (m *machine) fail(err error) {
	if m.err == nil {
		m.err = err
	}
}

func (m *machine) spend(steps int) {
	if m.budget -= steps; m.budget < 0 {
		m.fail(utility.ErrLong)
	}
}

func (m *machine) applyRules() flow {
	for i := range m.program.rules {
		if r := &m.program.rules[i]; m.selects(r, &m.inRange[i]) {
			if f := m.execute(r.action); f != proceeds {
				return f
			}
		}
	}
	if m.err != nil {
		return exited
	}
	return proceeds
}

func (m *machine) selects(r *rule, inRange *bool) bool {
	if r.first == nil {
		return true
	}
	if !*inRange && !m.holds(r.first) {
		return false
	}
	*inRange = r.last != nil && !m.holds(r.last)
	return true
}

func (m *machine) execute(body []*statement) flow {
	for _, s := range body {
		if m.spend(1); m.err != nil {
			return exited
		}
		if f := m.step(s); f != proceeds {
			return f
		}
	}
	return proceeds
}

func (m *machine) step(s *statement) flow {
	switch s.kind {
	case expressionStatement:
		m.eval(s.value)
	case printStatement:
		m.print(s.arguments)
	case printfStatement:
		m.call.Out = m.appendFormatted(m.call.Out, s.arguments)
	case ifStatement:
		if m.holds(s.value) {
			return m.execute(s.body)
		}
		return m.execute(s.otherwise)
	case loopStatement:
		return m.loop(s)
	case forInStatement:
		return m.loopOverKeys(s)
	case blockStatement:
		return m.execute(s.body)
	case deleteStatement:
		m.delete(s.slot, s.arguments)
	case exitStatement:
		if s.value != nil {
			m.status = m.toInteger(m.eval(s.value))
		}
		if m.status < 0 || m.status > 255 {
			m.fail(errDiffers)
		}
		return exited
	case jumpStatement:
		return s.flow
	}
	return proceeds
}

func (m *machine) delete(slot int, subscripts []*node) {
	if subscripts == nil {
		m.arrays[slot] = nil
		return
	}
	key := m.subscript(subscripts)
	if key == "" || strings.HasPrefix(key, "\x1c") || strings.HasSuffix(key, "\x1c") { // an unset element is fatal to gawk 5.2
		m.fail(errDiffers)
	}
	delete(m.arrays[slot], key)
}

func (m *machine) print(arguments []*node) {
	out := m.call.Out
	if len(arguments) == 0 {
		out = m.appendValue(out, m.field(0))
	}
	for i, n := range arguments {
		if n.writes&only(slotOFS) != 0 {
			m.fail(errDiffers)
		}
		if i > 0 {
			out = m.appendValue(out, m.variables[slotOFS])
		}
		out = m.appendValue(out, m.eval(n))
	}
	m.call.Out = m.appendValue(out, m.variables[slotORS])
}

func (m *machine) loop(s *statement) flow {
	for m.err == nil && (s.value == nil || m.holds(s.value)) {
		m.spend(1)
		if f := m.execute(s.body); f == breaks {
			break
		} else if f >= skipsRecord {
			return f
		}
		m.execute(s.otherwise)
	}
	return proceeds
}

// loopOverKeys goes on only where the order of the keys, which is each awk's own, cannot show.
func (m *machine) loopOverKeys(s *statement) flow {
	array, variable := m.arrays[s.slot], &m.variables[s.value.slot]
	if len(array) > 1 {
		if !s.ignoresOrder {
			m.fail(errDiffers)
		}
		for range len(array) {
			m.execute(s.body)
		}
		*variable = value{kind: unknown}
		return proceeds
	}
	for key := range array {
		*variable = value{kind: doubtful, text: key}
		if f := m.execute(s.body); f >= skipsRecord {
			return f
		}
		break // a key that the body adds is not visited
	}
	return proceeds
}
