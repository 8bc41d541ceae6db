package vm

import (
	"slices"

	"bysh/ast"
	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/fd"
	"bysh/runtime/proc"
	"bysh/vm/internal/forking"
	"bysh/vm/internal/job"
	"bysh/vm/internal/needs"
	"bysh/vm/internal/standin"
)

// directStart is the task of a subshell that is one simple command. Most turn out to be a program, and need neither a
// goroutine nor a second shell: the machine runs only as far as its SPAWN, and the program is the subshell's process.
type directStart struct {
	pipeline *pipeline // the parent's
	kind     bytecode.SubshellKind
	capture  *fd.Capture

	isPiped, isControlled, beside bool
	prints                        bool // see printsToPipe

	process   *proc.Process
	putOff    *proc.Plan  // of a utility that waits for its input
	script    insideStage // has a machine if the program is a script that runs inside the process
	refused   bool        // the system had no process for it
	cancelled bool        // it is not a program after all, and nothing has been done
}

// startDirect starts a subshell as a plain program if it is one, and reports whether the stage has been dealt with.
// With beside, the shell itself may go on while the stage runs.
func (m *Machine) startDirect(s *bytecode.Subshell, code *bytecode.Code, pc int32, beside bool) (stage job.Stage, started bool) {
	sh := &m.sh
	stage.Subshell = s
	if m.execHook != nil && !m.mayAskDirectly(s) {
		return stage, false
	}
	prints := m.printsToPipe(s)
	if !prints && !m.needsOf(s).Has(needs.Programs) {
		return stage, false
	}
	if !prints {
		sh.Environment() // made here, it lasts for the next subshell too
	}
	runsDebugTrap := sh.Traps.Debug.IsSet() && sh.Is(runtime.FuncTrace) && (!isSimpleCommand(s) || sh.Has(runtime.ExtDebug))
	runsErrorTrap := s.Kind == bytecode.Captured && sh.Traps.Error.IsSet() && sh.Is(runtime.ErrTrace)
	if !s.Simple || s.Needs.Process || runsDebugTrap || runsErrorTrap {
		return stage, false
	}
	direct := &directStart{
		pipeline: &m.job, kind: s.Kind, capture: &m.subshell.capture, beside: beside, prints: prints,
		isPiped: s.Kind == bytecode.Stage && m.job.Input != nil, isControlled: m.job.IsControlled() && s.Kind != bytecode.Captured,
	}
	child := m.enter(s.Kind)
	child.subshell.direct = direct
	m.connect(child, s.Kind)
	child.runProtected(code, pc)
	if direct.putOff != nil {
		m.job.inside = append(m.job.inside, insideStage{index: len(m.job.Stages), machine: child, direct: direct})
		return stage, true
	}
	child.leave()
	status := m.retire(child)
	if m.execHook != nil { // it may have panicked
		m.handleFatalSignals()
	}
	if direct.cancelled {
		return stage, false
	}
	if direct.script.machine != nil {
		direct.script.index = len(m.job.Stages)
		m.job.inside = append(m.job.inside, direct.script)
		return stage, true
	}
	stage.Process, stage.Status = direct.process, status
	if direct.refused {
		forking.Abandon(sh)
		return stage, true
	}
	if stage.Process == nil && s.Kind > bytecode.Stage && s.Kind != bytecode.Captured { // $! must be a pid even so
		stage.Process = standin.Exited(sh, &m.self, &m.job.Job, s.Kind, status)
	}
	return stage, true
}

// printsToPipe reports whether a stage is echo or printf with the next one as its reader. If the output fits in the
// pipe it need not wait for that reader, and so needs no goroutine either.
func (m *Machine) printsToPipe(s *bytecode.Subshell) bool {
	simple, ok := s.Written.(*ast.Simple)
	if !ok || !s.Simple || s.Kind != bytecode.Stage || m.job.Output == nil || len(simple.Redirects) > 0 {
		return false
	}
	name := simple.Words[0].Raw
	return (name == "echo" || name == "printf") && m.compiler.Optimize && m.observer == nil && !m.job.IsControlled() && !m.needsProcess(s)
}

// putOffUntilWait keeps a plan. The stage's redirections are final, so its descriptors stay as they are.
func (d *directStart) putOffUntilWait(plan *proc.Plan) {
	d.putOff = new(*plan)
	d.putOff.Args = slices.Clone(plan.Args)
}

func (m *Machine) cancelDirect() {
	m.subshell.direct.cancelled = true
	m.sh.ExitWith(0)
}
