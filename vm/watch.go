package vm

// Watching costs nothing while it is off. For set -x, the DEBUG trap or a Watcher, the loop runs a copy of the code in
// which HOOK covers the instructions to be watched.

import (
	"strings"

	"bysh/ast"
	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/expand"
	"bysh/runtime/fd"
	"bysh/runtime/proc"
)

// Watcher follows one shell or subshell, for a tracer, a debugger or a profiler. Those of subshells run concurrently.
type Watcher interface {
	// Before is called before the first instruction of each command, and may be before any other.
	Before(v *View)
	// Moved is called when the machine starts on some code, and when a SPAWN has done its work.
	// So it is called at least once after each change to the shell's Calls. The View has no instruction yet.
	Moved(v *View)
	// Forked says that a subshell has been started as a process.
	Forked(v *View, s *bytecode.Subshell, pid int)
	// End says that the shell has ended. Of a subshell inside the process it is said only to a Watcher of every
	// instruction, and not at once.
	End(v *View)

	// Subshell returns the Watcher of a subshell inside the process, and is called on that subshell's goroutine.
	// If former is not nil it watched an earlier one, and is free to be used again.
	Subshell(former Watcher) Watcher
	// HandOver returns what a subshell in another process needs to be watched too. The state is empty if it is not to be.
	HandOver() (state string, file *fd.File)
}

// Watch shows w all that the machine and its subshells do from now on: every instruction, or else every command.
// A watched shell never replaces its process with a program.
func (m *Machine) Watch(w Watcher, everyInstruction bool) {
	m.work.Tune() // now, so that no command is charged for it
	m.observer = &observation{machine: m, watcher: w, everything: everyInstruction}
	switch w.(type) {
	case wordWatcher:
		m.compiler.Optimize, m.compiler.ShowsWords = false, true
	case kernelWatcher:
		m.compiler.Optimize, m.processes = false, true
	}
}

// wordWatcher is a Watcher that wants to hear how each word is expanded.
type wordWatcher interface {
	Word(v *View, steps expand.Steps)
}

// kernelWatcher is a Watcher of system calls, for whom nothing may be done without them.
type kernelWatcher interface{ WatchesKernel() }

// Unwatch ends the Watcher, if there is one.
func (m *Machine) Unwatch() {
	if m.observer != nil {
		m.observer.end()
		m.observer = nil
	}
}

// Observer is a machine's link to its Watcher, or nil.
type Observer = *observation

type observation struct {
	machine    *Machine
	parent     *observation
	watcher    Watcher
	everything bool
	ended      bool
	direct     *directStart // the machine's, which outlasts it here
}

// hook tells whatever is watching of an instruction, and reports whether it is to run.
func (m *Machine) hook(in *bytecode.Instr) bool {
	if m.observer != nil {
		m.observer.before(m)
	}
	if in.Flags&bytecode.Begins == 0 || in.Op == bytecode.NEXT && !m.upcoming(m.topBlock()).IsSet() {
		return true
	}
	m.noteCommand()
	if site := m.site(); m.sh.Is(runtime.XTrace) && site.IsHeading() {
		m.trace.Line(strings.TrimSuffix(site.Text(), " "))
	}
	if m.wasAnnounced() {
		return true
	}
	proceed := m.runDebugTrap(m.line())
	return proceed || !m.sh.Unwinding() && !m.site().IsSkippable()
}

// wasAnnounced reports whether the command is a whole stage or job, for which the parent has run the DEBUG trap.
func (m *Machine) wasAnnounced() bool {
	if m.sh.Has(runtime.ExtDebug) { // only now can the trap skip it
		return false
	}
	if m.pc == 0 {
		return m.code == m.subshell.lastCode && m.subshell.announced
	}
	fork := m.code.Instrs[m.pc-1]
	return fork.Op == bytecode.FORK && isSimpleCommand(m.code.Subshells[fork.A])
}

func isSimpleCommand(s *bytecode.Subshell) bool {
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
	if m.sh.Is(runtime.XTrace|runtime.Disasm) || m.sh.Traps.Debug.IsSet() || m.observer != nil || m.followsCommands() {
		return m.watchedInstructions(code)
	}
	return code.Instrs
}

// watchedInstructions returns the code with hooks for set -x, the DEBUG trap and the Watcher.
func (m *Machine) watchedInstructions(code *bytecode.Code) []bytecode.Instr {
	o := m.observer
	if m.sh.Is(runtime.Disasm) && m.depth == 0 && !m.listed { // it has been turned on in the middle of a line
		m.listCode(code, code.SiteAt(m.pc).End)
	}
	if o == nil {
		return code.Hooked(false)
	}
	if o.machine != m || m.subshell.ending.State == proc.Done {
		o = m.observeSubshell()
	}
	if m.compiler.ShowsWords && !m.x.IsShown() {
		m.x.Show(m.reportWord)
	}
	o.watcher.Moved((*View)(m))
	// A wait ends at the instruction after WAIT, and in a subshell no further command may come to show that.
	waits := len(m.job.Stages) > 0 || len(code.Subshells) > 0 && len(m.blocks) == 0 && m.sh.Level > 0
	return code.Hooked(o.everything || waits)
}

func (m *Machine) reportWord(steps expand.Steps) {
	if m.observer == nil {
		return
	}
	if watcher, ok := m.observer.watcher.(wordWatcher); ok {
		watcher.Word((*View)(m), steps)
	}
}

// observeSubshell gives a Watcher to a machine that is new, or has ended and is being used again.
// A new one still has its parent's observation.
func (m *Machine) observeSubshell() *observation {
	o := m.observer
	if o.machine != m {
		o = &observation{machine: m, parent: o, everything: o.everything}
		m.observer = o
	} else if o.everything {
		o.end()
	}
	o.watcher = o.parent.watcher.Subshell(o.watcher)
	o.ended, o.direct = false, m.subshell.direct
	m.subshell.ending = proc.Status{}
	return o
}

func (m *Machine) hasOwnObserver() bool { return m.observer != nil && m.observer.machine == m }

func (o *observation) before(m *Machine) {
	if o.everything {
		o.endSubshells()
	}
	o.watcher.Before((*View)(m))
}

func (o *observation) end() {
	if o.ended {
		return
	}
	o.ended = true
	if o.everything {
		o.endSubshells()
	}
	o.watcher.End((*View)(o.machine))
}

func (o *observation) endSubshells() {
	for _, child := range o.machine.subshell.spare {
		if child.hasOwnObserver() {
			child.observer.end()
		}
	}
}

// handOver puts the Watcher's file among those of a process that is about to start, and returns its number.
func (o *observation) handOver(files *fd.Table) (state string, number int) {
	state, file := o.watcher.HandOver()
	if state != "" {
		number = files.FreeFrom(10)
		files.Set(number, file.Retain())
	}
	return state, number
}
