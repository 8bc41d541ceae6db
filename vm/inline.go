package vm

// An inlined utility is a program whose work the shell does itself. In a pipeline, one whose input has not ended is put
// off until every stage has started, and then either does its work or starts its program after all.

import (
	"syscall"

	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/inline"
	"bysh/runtime/proc"
	"bysh/vm/internal/needs"
)

// utilityWatcher is a Watcher that wants to hear what came of each program that the shell knows how to inline.
type utilityWatcher interface {
	Utility(v *View, name string, result inline.Result)
}

// tryInline does the work of a plan's program, if it is a utility and nothing could tell.
func (m *Machine) tryInline(plan *proc.Plan) (result inline.Result) {
	direct := m.subshell.direct
	if direct != nil && direct.kind == bytecode.Stage && needs.ListsProcesses(plan.Path) {
		direct.pipeline.processesListed = true
	}
	if !inline.Knows(plan.Path) || !m.language.InlinesUtilities() {
		return result
	}
	input := inline.Input{MayWait: true}
	if direct != nil && direct.kind == bytecode.Stage {
		input = inline.Input{IsPiped: direct.isPiped, MayWait: direct.putOff != nil}
	}
	result = inline.Result{Outcome: inline.Declined, Reason: m.whyProcessShows()}
	if result.Reason == "" {
		result = m.inliner.Try(&m.sh, plan, input)
	}
	if result.Outcome == inline.Waiting && (direct.beside || proc.NearProcessLimit()) {
		result.Outcome = inline.Streaming
	}
	if result.Outcome == inline.Streaming && direct != nil && direct.kind == bytecode.Stage {
		direct.pipeline.streams = true
	}
	if m.observer != nil {
		if watcher, ok := m.observer.watcher.(utilityWatcher); ok {
			watcher.Utility((*View)(m), plan.Args[0], result)
		}
	}
	return result
}

// whyProcessShows returns what, in the way that the command is run, calls for a real process; or "".
func (m *Machine) whyProcessShows() string {
	direct := m.subshell.direct
	switch {
	case !m.compiler.Optimize:
		return "the optimiser is off"
	case m.subshell.processesListed:
		return "an earlier stage lists processes"
	case direct == nil && m.job.IsControlled(), direct != nil && direct.isControlled:
		return "ctrl-z could stop it"
	case direct == nil:
	case direct.kind > bytecode.Stage && direct.kind != bytecode.Captured:
		return "it runs in the background"
	case direct.isPiped && direct.pipeline.streams:
		return "the stage before it streams"
	}
	return ""
}

// finishInline ends a command whose work has been done, and returns its status.
func (m *Machine) finishInline(status int) int {
	if m.subshell.direct == nil {
		m.language.AfterJob()
		return status
	}
	m.handleSignals() // those that would have killed the program
	if !m.sh.Unwinding() {
		m.sh.ExitWith(status)
	}
	return status
}

// wasInterrupted reports whether ctrl-c has come while a utility waited for its input. It would have ended the program.
func (m *Machine) wasInterrupted(result inline.Result) bool {
	return result.Outcome == inline.Streaming && m.sh.Inbox.Peek().Has(syscall.SIGINT) && !m.sh.Traps.Ignored.Has(syscall.SIGINT)
}

// finishPutOff finishes the stages that were put off, from left to right. They need no goroutine, since none of them
// waits for long, or for a stage to its right.
func (m *Machine) finishPutOff() {
	for i := range m.job.inside {
		if s := &m.job.inside[i]; s.direct != nil && !s.started {
			child := s.machine
			s.started, child.sh.Unwind = true, runtime.Unwind{}
			child.Protect(func() { child.sh.Status = child.carryOut(s.direct.putOff, false) })
			child.leave()
		}
	}
}
