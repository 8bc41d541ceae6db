package vm

import (
	"bysh/compile/bytecode"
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
	m.becomeBusy() // after this, nothing in the settings changes, so they can be copied
	m.observer = &observation{machine: m, watcher: w, everything: everyInstruction}
}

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
	launch     *launch // the machine's, which outlasts it here
}

// watchedInstructions returns the code with hooks for set -x, the DEBUG trap and the Watcher.
func (m *Machine) watchedInstructions(code *bytecode.Code) []bytecode.Instr {
	o := m.observer
	if o == nil {
		return code.Hooked(false)
	}
	if o.machine != m || m.ending.State == proc.Done {
		o = m.observeSubshell()
	}
	o.watcher.Moved((*View)(m))
	// A wait ends at the instruction after WAIT, and in a subshell no further command may come to show that.
	waits := len(m.job.stages) > 0 || len(code.Subshells) > 0 && len(m.blocks) == 0 && m.sh.Level > 0
	return code.Hooked(o.everything || waits)
}

// observeSubshell gives a Watcher to a machine that is new, or has ended and is being used again.
// A new one still has its parent's observation, and takes a copy of the settings to hold its own.
func (m *Machine) observeSubshell() *observation {
	o := m.observer
	if o.machine != m {
		o = &observation{machine: m, parent: o, everything: o.everything}
		m.settings = copyOf(m.settings)
		m.observer = o
	} else if o.everything {
		o.end()
	}
	o.watcher, o.ended, o.launch = o.parent.watcher.Subshell(o.watcher), false, m.launch
	m.ending = proc.Status{}
	return o
}

func copyOf[T any](original *T) *T { return new(*original) }

func (o *observation) before(m *Machine) {
	if o.everything {
		o.endSubshells()
	}
	o.watcher.Before((*View)(m))
}

func (o *observation) end() {
	if !o.ended {
		if o.ended = true; o.everything {
			o.endSubshells()
		}
		o.watcher.End((*View)(o.machine))
	}
}

func (o *observation) endSubshells() {
	for _, child := range o.machine.spare {
		if child.observer.machine == child {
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
