package vm

import (
	"syscall"

	"bysh/compile/bytecode"
	"bysh/runtime/vars"
)

// verdict is what a subshell's needs come to, once the functions that it calls are counted in.
type verdict uint8

const (
	judged       verdict = 1 << iota
	wantsProcess         // it touches something that only a real process has
	uncontained          // it may start a program, or run code that cannot be seen
	verdictBits  = iota
)

// needsProcess reports whether a subshell that could run inside the process must not.
func (m *Machine) needsProcess(s *bytecode.Subshell) bool {
	return m.self != "" && (m.processes || m.sh.Traps.Caught.Has(syscall.SIGCHLD) || m.judge(s)&wantsProcess != 0)
}

// judge returns the verdict on a subshell, which holds until a function changes.
func (m *Machine) judge(s *bytecode.Subshell) verdict {
	version := m.sh.FunctionVersion
	if noted := s.Verdict.Load(); noted>>verdictBits == version && verdict(noted)&judged != 0 {
		return verdict(noted)
	}
	v := judged
	var seen map[vars.Slot]bool
	for pending := []*bytecode.Needs{&s.Needs}; len(pending) > 0; pending = pending[1:] {
		needs := pending[0]
		if needs.Process || needs.Parent {
			v |= wantsProcess | uncontained
		}
		if needs.Unknown {
			v |= uncontained
		}
		for _, slot := range needs.Calls {
			switch f, b := m.resolve(slot, vars.Str(m.sh.Symbols.Commands.Name(slot))); {
			case f != nil && !seen[slot]:
				if seen == nil {
					seen = map[vars.Slot]bool{}
				}
				seen[slot] = true
				pending = append(pending, &m.compiler.Body(f.Body.(*bytecode.Function)).Needs)
			case f == nil && (b == nil || !b.Contained):
				v |= uncontained
			}
		}
	}
	s.Verdict.Store(version<<verdictBits | uint64(v))
	return v
}
