package vm

// Most subshells are one simple command that turns out to be a program. Such a one needs neither a goroutine nor
// a second shell: its words are expanded here and now, and the program is the subshell's process.

import (
	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/fd"
	"bysh/runtime/proc"
)

// launch is the task of a machine that runs only as far as its SPAWN.
type launch struct {
	parent   *Machine
	kind     bytecode.SubshellKind
	capture  *fd.Capture
	process  *proc.Process
	declined bool // it is not a program after all, and nothing has been done
}

func (l *launch) place(plan *proc.Plan) { l.parent.placeInJob(plan, l.kind) }

// tryLaunch starts a subshell as a plain program if it is one, and reports whether the stage has been dealt with.
func (m *Machine) tryLaunch(s *bytecode.Subshell, code *bytecode.Code, pc int32, started *stage) bool {
	if !s.Simple || s.Needs.Process || m.judge(s)&uncontained == 0 ||
		m.sh.Traps.Debug.IsSet() && m.sh.Is(runtime.FuncTrace) && (!isAnnounced(s) || m.sh.Has(runtime.ExtDebug)) {
		return false
	}
	l := launch{parent: m, kind: s.Kind}
	if s.Kind == bytecode.Captured {
		l.capture = &m.capture
	}
	child := m.enter(s.Kind)
	child.launch = &l
	m.job.connect(&child.sh)
	m.quietInput(child, s.Kind)
	child.live(code, pc)
	if status := m.retire(child); !l.declined {
		started.process, started.status = l.process, status
	}
	if !l.declined && l.process == nil && s.Kind != bytecode.Parentheses && s.Kind != bytecode.Stage && s.Kind != bytecode.Captured {
		started.process = m.processEndingWith(started.status, s.Kind) // $! must be a pid even so
	}
	return !l.declined
}

// namesProgram reports whether the command on the stack is a program that exists.
func (m *Machine) namesProgram() bool {
	fields := m.fields()
	if len(fields) == 0 {
		return false
	}
	if f, b := m.resolve(-1, fields[0]); f != nil || b != nil {
		return false
	}
	name := fields[0].String()
	_, hashed := m.sh.Hashed(name)
	return hashed || m.sh.FindProgram(name) != ""
}

func (m *Machine) decline() {
	m.launch.declined = true
	m.sh.ExitWith(0)
}
