package vm

// A subshell inside the process is another Machine, with a copy-on-write view of its parent's state.

import (
	"syscall"

	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/fd"
	"bysh/runtime/proc"
	"bysh/vm/internal/heap"
	"bysh/vm/internal/job"
	"bysh/vm/internal/needs"
	"bysh/vm/internal/standin"
)

// subshellState is what a machine keeps as a subshell, and as the parent of others.
type subshellState struct {
	direct          *directStart // set while the machine is only to start a program
	processesListed bool         // an earlier stage runs ps or its kin
	isScript        bool         // it is no subshell, but a script inside another's process
	standIn         *standin.StandIn
	inputRedirected bool           // standard input is a pipe from an earlier stage, or redirected for this subshell
	lastCode        *bytecode.Code // the process may be replaced by the last program of this code…
	announced       bool           // …for which the parent process has run the DEBUG trap
	ending          proc.Status    // how the subshell ended…
	overflowed      bool           // …and whether for nesting too deeply, which its parent then gives up for too

	spare   []*Machine // children that have ended, to be used again
	capture fd.Capture
}

// concurrentDepth is how many levels a subshell counts as if it runs beside its parent, since it copies the call stack.
const concurrentDepth = 20

// enter returns a machine for a subshell that runs while m waits.
func (m *Machine) enter(kind bytecode.SubshellKind) *Machine {
	child := m.newChild()
	child.sh.Enter(&m.sh)
	child.adaptTo(kind)
	return child
}

// enterBeside is enter for a subshell that runs while m goes on. When it has ended, it gives the variables back.
func (m *Machine) enterBeside(kind bytecode.SubshellKind) (child *Machine, giveBack func()) {
	child = m.newChild()
	giveBack = child.sh.EnterBeside(&m.sh)
	child.depth += concurrentDepth
	child.adaptTo(kind)
	return child, giveBack
}

func (m *Machine) newChild() (child *Machine) {
	m.descend("subshell")
	job.CatchInterrupt(&m.sh)
	m.work.Count(heap.Subshell)
	if spare := m.subshell.spare; len(spare) > 0 {
		child, m.subshell.spare = spare[len(spare)-1], spare[:len(spare)-1]
	} else {
		child = blankMachine(m.settings)
	}
	child.frame, child.base = m.frame, 0
	child.arith.Depth, child.trace.Level = m.arith.Depth, m.trace.Level
	child.subshell.inputRedirected = m.subshell.inputRedirected || m.job.Input != nil
	child.subshell.processesListed = m.subshell.processesListed || m.job.processesListed
	child.traps = trapState{running: m.traps.running, site: m.traps.site, inDebug: m.traps.inDebug, inError: m.traps.inError}
	if !child.hasOwnObserver() {
		child.observer = m.observer
	}
	m.depth--
	return child
}

// adaptTo makes the changes that go with a kind of subshell.
func (m *Machine) adaptTo(kind bytecode.SubshellKind) {
	switch sh := &m.sh; kind {
	case bytecode.Background, bytecode.Coprocess:
		m.depth += concurrentDepth
		fallthrough
	case bytecode.Parentheses:
		if !sh.IsCompatibleWith(44) {
			sh.Loops = 0
		}
		sh.ClosePrivate()
	case bytecode.Captured, bytecode.ProcessInput, bytecode.ProcessOutput:
		m.trace.Level++
		sh.Options &^= runtime.Verbose
		if kind != bytecode.Captured {
			sh.Traps.ForgetParent()
		}
		if kind == bytecode.Captured && !sh.Has(runtime.InheritErrExit) {
			sh.Options &^= runtime.ErrExit
		}
	}
}

// runSubshell runs a subshell's code from start to end.
func (m *Machine) runSubshell(code *bytecode.Code, pc int32) {
	m.runProtected(code, pc)
	m.leave()
}

// leave runs the EXIT trap of a subshell, and lets go of everything it holds.
func (m *Machine) leave() {
	sh, s := &m.sh, &m.subshell
	s.overflowed = sh.Unwind.Kind == runtime.Interrupt && sh.Unwind.Signal == 0
	end := m.runExitTrap()
	s.ending = proc.Status{State: proc.Done, Signal: end.Signal}
	if end.Signal == 0 {
		s.ending.Code = end.Count & 0xff
	}
	m.substitutions.Finish(sh)
	sh.Leave()
	if s.standIn != nil {
		s.standIn.Dismiss(s.ending)
	}
	s.standIn, s.direct = nil, nil
}

// retire takes back a machine that has ended, and returns how it did.
func (m *Machine) retire(child *Machine) proc.Status {
	if !child.subshell.isScript {
		m.recycle(child)
	}
	m.takeScriptSignals()
	if child.subshell.overflowed {
		m.sh.Unwind = runtime.Unwind{Kind: runtime.Interrupt, Count: child.subshell.ending.Code}
	}
	return child.subshell.ending
}

func (m *Machine) recycle(child *Machine) { m.subshell.spare = append(m.subshell.spare, child) }

// inSubshell calls f with a subshell, and returns its status.
func (m *Machine) inSubshell(f func(child *Machine)) int {
	child := m.enter(bytecode.Parentheses)
	child.Protect(func() { f(child) })
	child.leave()
	return m.retire(child).ExitCode()
}

// pid returns $BASHPID. A subshell inside the process gets a stand-in for it.
func (m *Machine) pid() int {
	sh, s := &m.sh, &m.subshell
	if sh.OwnsProcess || m.self.Path == "" {
		return syscall.Getpid()
	}
	if s.isScript {
		return m.scriptPid()
	}
	if s.standIn == nil {
		inbox := sh.Inbox
		if !sh.OwnsInbox {
			inbox = new(proc.Inbox)
		}
		s.standIn = standin.Start(sh, &m.self, &m.job.Job, bytecode.ProcessInput, inbox)
		if s.standIn == nil {
			sh.Abort()
		}
		sh.Inbox, sh.OwnsInbox = inbox, true
	}
	return s.standIn.Process.Pid
}

func (m *Machine) needsOf(s *bytecode.Subshell) needs.Set {
	return needs.Of(s, &m.sh, &m.commands, &m.compiler)
}

// needsProcess reports whether a subshell that could run inside the process must not.
func (m *Machine) needsProcess(s *bytecode.Subshell) bool {
	wanted := needs.Process
	if !m.embedded { // there a signal to $$ is for the run, which only code inside the process can reach
		wanted |= needs.Signals
	}
	return m.self.Path != "" && (m.processes || m.sh.Traps.Caught.Has(syscall.SIGCHLD) || m.needsOf(s).Has(wanted))
}
