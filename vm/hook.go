package vm

import (
	"strings"

	"bysh/ast"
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
	return m.wasAnnounced() || m.runDebugTrap(m.line()) || !m.sh.Unwinding() && !m.site().IsSkippable()
}

// wasAnnounced reports whether the command is a whole stage or job, for which the parent has run the DEBUG trap.
func (m *Machine) wasAnnounced() bool {
	if m.sh.Has(runtime.ExtDebug) { // only now can the trap skip it
		return false
	}
	if m.pc == 0 {
		return m.code == m.last && m.announced
	}
	fork := m.code.Instrs[m.pc-1]
	return fork.Op == bytecode.FORK && isAnnounced(m.code.Subshells[fork.A])
}

func isAnnounced(s *bytecode.Subshell) bool {
	_, simple := s.Written.(*ast.Simple)
	return simple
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
