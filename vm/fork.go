package vm

// FORK starts a subshell as the next stage of a job, in the cheapest way that will do: as the program that is its one
// command, inside this process, or as a new bysh process.

import (
	"slices"
	"syscall"

	"bysh/ast"
	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/fd"
	"bysh/runtime/proc"
	"bysh/runtime/text"
	"bysh/vm/internal/forking"
	"bysh/vm/internal/job"
	"bysh/vm/internal/needs"
	"bysh/vm/internal/program"
)

// pipeline is the job being assembled, with those of its stages that run inside the process.
type pipeline struct {
	job.Job
	inside []insideStage

	streams         bool // a stage has too much input to be inlined
	processesListed bool // a stage runs ps or its kin, which must find the others
}

type insideStage struct {
	index    int // among the job's stages
	machine  *Machine
	direct   *directStart // set if it is a utility that has been put off
	script   func()       // set if it is a script, and runs that
	start    int32        // the address of its code
	giveBack func()       // returns the variables that were lent to it, if any
	started  bool
	done     chan struct{} // closed when its goroutine, if it has one, has ended
}

// fork is FORK, for the subshell whose code is at the address. It returns the address to go on from, which is next
// unless the job is refused.
func (m *Machine) fork(s *bytecode.Subshell, pc, next int32) int32 {
	sh := &m.sh
	if names, after := m.language.ProgramsToCheck(m.code, pc); names != nil && len(m.job.Stages) == 0 {
		status := program.CheckAll(sh, names, func(args []string) int { return m.notFound(args, runtime.Programs) })
		if status != 0 {
			m.abandonJob()
			sh.SetStatus(status)
			return after
		}
	}
	if s.Kind == bytecode.Coprocess {
		opened := m.job.OpenCoprocess(m.coprocessName(s.Name))
		if !opened {
			m.conclude(1, &m.code.Instrs[next])
			return next + 1 // past DETACH
		}
	}
	if s.Kind == bytecode.Parentheses && m.traps.latest != nil {
		m.noteCommand()
	}
	var beside, inShell bool
	if s.Kind == bytecode.Stage {
		beside, inShell = m.language.LastStage(m.code, pc, sh.Has(runtime.LastPipe) && !m.job.IsControlled())
	}
	if inShell && m.job.Output == nil && !isInParentheses(s.Written) {
		m.runLastStage(pc)
	} else {
		m.startStage(s, pc, beside)
	}
	return next
}

func isInParentheses(command ast.Command) bool {
	if redirected, ok := command.(*ast.Redirected); ok {
		command = redirected.Command
	}
	_, ok := command.(*ast.Subshell)
	return ok
}

func (m *Machine) coprocessName(word string) string {
	if text.IsName(word) {
		return word
	}
	return m.x.String((*host)(m).CompileWord(word))
}

// startStage chooses the way. With beside, the shell itself may go on while the stage runs.
func (m *Machine) startStage(s *bytecode.Subshell, pc int32, beside bool) {
	isLast := m.job.Output == nil
	inside := s.Kind <= bytecode.Stage && !m.job.IsControlled() && !m.needsProcess(s)
	stage, started := job.Stage{Subshell: s}, false
	if s.Kind != bytecode.Parentheses || !inside || m.sh.Traps.Error.IsSet() { // a lone program does not fire the trap in there
		stage, started = m.startDirect(s, m.code, pc, beside)
	}
	if inside && !started && !isLast {
		if err := forking.Reserve(&m.sh, len(m.job.inside)+1); err != nil {
			stage.Status, started = program.CannotFork(&m.sh, err), true
		}
	}
	switch {
	case started:
	case inside:
		m.enterStage(s, pc, beside && !isLast)
	default:
		stage = m.startProcess(s)
	}
	m.job.Add(stage)
	m.job.Advance()
	m.job.processesListed = !isLast && (m.job.processesListed || m.needsOf(s).Has(needs.ProcessList))
	if !isLast {
		return
	}
	if started || !inside {
		m.startGoroutines()
		m.finishPutOff()
		return
	}
	last := &m.job.inside[len(m.job.inside)-1]
	last.started = true // it needs no goroutine
	m.startGoroutines()
	m.finishPutOff()
	last.machine.runSubshell(m.code, pc)
}

// enterStage makes the machine of a stage inside the process. It does not run yet.
func (m *Machine) enterStage(s *bytecode.Subshell, pc int32, beside bool) {
	stage := insideStage{index: len(m.job.Stages), start: pc}
	if beside {
		stage.machine, stage.giveBack = m.enterBeside(s.Kind)
	} else {
		stage.machine = m.enter(s.Kind)
	}
	m.followSyntax(stage.machine, s)
	m.connect(stage.machine, s.Kind)
	m.job.inside = append(m.job.inside, stage)
}

// startGoroutines starts the stages that run inside the process. They all start at once, when the shell has nothing
// more to do but wait, because they read its variables.
func (m *Machine) startGoroutines() {
	for i := range m.job.inside {
		if s := &m.job.inside[i]; !s.started && s.direct == nil {
			s.started, s.done = true, make(chan struct{})
			if m.job.HasProcess() {
				proc.UseAllProcessors()
			}
			go s.run(m.code)
		}
	}
}

func (s insideStage) run(code *bytecode.Code) {
	defer close(s.done)
	if s.script != nil {
		s.script()
		return
	}
	s.machine.depth += concurrentDepth
	s.machine.sh.Calls = slices.Clip(s.machine.sh.Calls)
	s.machine.runSubshell(code, s.start)
	if s.giveBack != nil {
		s.giveBack()
	}
}

// runLastStage runs the end of a pipeline in the shell itself, for lastpipe.
func (m *Machine) runLastStage(pc int32) {
	floor := len(m.blocks)
	m.redirections.PushInput(m.job.Input)
	m.job.Input = nil
	m.open(redirectBlock)
	m.startGoroutines()
	outer := m.setJobAside()
	m.runProtected(m.code, pc)
	m.closeBlocks(floor)
	m.job = outer
	m.job.Add(job.Stage{Status: proc.Status{State: proc.Done, Code: m.sh.Status}})
}

// connect gives a stage its pipes. A background job reads /dev/null, unless job control can stop it when it reads the
// terminal, or its input has been redirected.
func (m *Machine) connect(child *Machine, kind bytecode.SubshellKind) {
	m.job.Connect(&child.sh.Files)
	if kind == bytecode.Background && !m.job.IsControlled() && !child.subshell.inputRedirected && !m.redirections.RedirectsInput() {
		child.sh.Files.Set(0, fd.Null(syscall.O_RDONLY))
	}
}

// followSyntax makes the changes that bash makes by how a subshell is written.
func (m *Machine) followSyntax(child *Machine, s *bytecode.Subshell) {
	isCompound := !isSimpleCommand(s)
	switch s.Kind {
	case bytecode.Stage, bytecode.Background, bytecode.Coprocess:
		if s.Kind == bytecode.Stage && isCompound {
			child.sh.Loops = 0
		}
		if !listsJobs(s) || s.Kind != bytecode.Stage && m.job.Output == nil {
			child.sh.ForgetParentJobs()
		}
		if s.Kind != bytecode.Stage && isCompound && !m.job.IsControlled() {
			child.sh.Traps.ListAsIgnored(syscall.SIGINT)
		}
	case bytecode.Parentheses: // its jobs read its input, if that is redirected
		child.sh.ForgetParentJobs()
		for pc := m.pc - 1; pc >= 0 && m.code.Instrs[pc].Op == bytecode.REDIRECT; pc-- {
			if m.code.Redirections[m.code.Instrs[pc].A].Fd == 0 {
				child.subshell.inputRedirected = true
			}
		}
	}
}

// listsJobs reports whether a stage is the builtin jobs, which alone among stages sees the shell's.
func listsJobs(s *bytecode.Subshell) bool {
	simple, ok := s.Written.(*ast.Simple)
	return ok && len(simple.Words) > 0 && simple.Words[0].Raw == "jobs"
}

// waitForStages returns the job's status and, if there are several stages, each one's.
func (m *Machine) waitForStages() (status int, statuses []int) {
	inside := m.job.inside
	for i := range inside {
		if done := inside[i].done; done != nil {
			<-done
		}
	}
	for i := range inside {
		stage := &m.job.Stages[inside[i].index]
		stage.Status = m.retire(inside[i].machine)
		if direct := inside[i].direct; direct != nil {
			stage.Process = direct.process
			if direct.refused {
				forking.Abandon(&m.sh)
			}
		}
	}
	clear(inside)
	m.job.inside, m.job.streams, m.job.processesListed = inside[:0], false, false
	return m.job.Wait()
}

// abandonJob deals with a job whose WAIT the shell is unwinding past.
func (m *Machine) abandonJob() {
	if len(m.job.Stages) == 0 && m.job.Output == nil {
		return
	}
	m.job.Advance() // past the stage about to start…
	m.job.Advance() // …and the one after it
	m.startGoroutines()
	m.finishPutOff()
	if len(m.job.Stages) > 0 {
		m.waitForStages()
	}
}

// setJobAside lets other commands run in the middle of a job. The caller puts the result back in m.job.
func (m *Machine) setJobAside() pipeline {
	outer := m.job
	m.job = pipeline{Job: job.New(&m.sh, &m.language)}
	return outer
}
