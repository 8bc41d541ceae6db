package vm

import (
	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/vars"
	"bysh/vm/internal/assign"
	"bysh/vm/internal/function"
	"bysh/vm/internal/menu"
)

// beginLoop returns the address to go on from, which is past the loop if that cannot run.
func (m *Machine) beginLoop(loop *bytecode.Loop, next int32) int32 {
	if loop.Variable != "" {
		m.dropFields()
		m.sh.Status = function.RejectName(&m.sh, loop.Variable, "not a valid identifier")
		return loop.Break
	}
	if loop.Sequence != nil && !m.sh.Is(runtime.BraceExpand) {
		m.push(loop.Sequence.Value)
	}
	m.hold(loopBlock).loop = loop
	m.sh.Loops++
	return next
}

func (m *Machine) endLoop() {
	m.sh.Status = m.topBlock().status
	m.closeBlocks(len(m.blocks) - 1)
	if m.substitutions.Count() > 0 {
		m.substitutions.Close(&m.sh.Files, len(m.blocks))
	}
}

// nextField assigns the next of a for loop's fields, and reports whether there was one.
func (m *Machine) nextField(slot vars.Slot) bool {
	sh, b := &m.sh, m.topBlock()
	value := m.upcoming(b)
	if !value.IsSet() {
		return false
	}
	b.next++
	assigned := assign.LoopVariable(sh, slot, value)
	if assigned {
		return true
	}
	if sh.Is(runtime.Posix) && !sh.Is(runtime.Interactive) || sh.Is(runtime.ErrExit) && m.errExitIgnored == 0 {
		sh.BadExpansion()
	}
	m.topBlock().status = 1
	return false
}

// upcoming returns a loop's next field, or no value at the end.
func (m *Machine) upcoming(b *block) vars.Value {
	if at := b.outerBase + int(b.next); at < m.base {
		return m.x.Fields[at]
	}
	if sequence := b.loop.Sequence; sequence != nil && b.outerBase == m.base {
		for ; b.next < sequence.Braces.Count(); b.next++ {
			if value := m.x.BraceResult(sequence.Braces, b.next); !value.IsEmpty() {
				return value
			}
		}
	}
	return vars.Value{}
}

// choose asks for one of a select loop's fields, and reports whether there was an answer.
func (m *Machine) choose(slot vars.Slot) bool {
	b := m.topBlock()
	choices := m.x.Fields[b.outerBase:m.base]
	if len(choices) == 0 {
		return false
	}
	b.next++
	choice, answered := menu.Choose(&m.sh, choices, b.next == 1)
	if !answered {
		m.topBlock().status = 1
		return false
	}
	assigned := m.sh.Assign(slot, choice)
	if !assigned {
		m.topBlock().status = 1
	}
	return assigned
}
