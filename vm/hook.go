package vm

import (
	"strings"

	"bysh/compile/bytecode"
	"bysh/runtime"
)

// hook tells whatever is watching of an instruction, and reports whether it is to run.
func (m *Machine) hook(in *bytecode.Instr) bool {
	if m.observer != nil {
		m.observer.before(m)
	}
	if in.Flags&bytecode.Begins == 0 || in.Op == bytecode.NEXT && !m.upcoming(&m.blocks[len(m.blocks)-1]).IsSet() {
		return true
	}
	if site := m.site(); m.sh.Is(runtime.XTrace) && site.IsHeading() {
		m.trace(strings.TrimSuffix(site.Text(), " "))
	}
	return m.runDebugTrap() || !m.sh.Unwinding() && !m.site().IsSkippable()
}

// skipCommand returns the address after the command that is about to run.
func (m *Machine) skipCommand() int32 {
	if !m.sh.Unwinding() {
		m.sh.Status = 0
	}
	return m.site().End
}

// instructions returns what to run: the code's own, unless something is watching.
// The loop asks when it starts on some code, and again after each SPAWN.
func (m *Machine) instructions(code *bytecode.Code) []bytecode.Instr {
	if m.sh.Is(runtime.XTrace) || m.sh.Traps.Debug.IsSet() || m.observer != nil {
		return m.watchedInstructions(code)
	}
	return code.Instrs
}
