package vm

import (
	"slices"

	"golang.org/x/sys/unix"

	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/builtin"
	"bysh/runtime/fd"
	"bysh/runtime/proc"
	"bysh/runtime/text"
)

// enter returns a machine for a subshell that runs inside the process while m waits.
func (m *Machine) enter(kind bytecode.SubshellKind) *Machine {
	child := m.newChild()
	child.sh.Enter(&m.sh)
	child.adapt(kind)
	return child
}

// enterBeside is enter for a subshell that runs while m goes on.
func (m *Machine) enterBeside(kind bytecode.SubshellKind) (child *Machine, returned func()) {
	child = m.newChild()
	returned = child.sh.EnterBeside(&m.sh)
	child.depth += concurrentDepth
	child.adapt(kind)
	return child, returned
}

func (m *Machine) newChild() (child *Machine) {
	m.descend("subshell")
	m.guardInterrupt()
	m.worked(subshellWork)
	if n := len(m.spare); n > 0 {
		child, m.spare = m.spare[n-1], m.spare[:n-1]
	} else {
		child = blankMachine(m.settings)
	}
	child.frame, child.base, child.piped = m.frame, 0, m.piped || m.job.input != nil
	child.traps = trapState{running: m.traps.running, site: m.traps.site, inDebug: m.traps.inDebug, inError: m.traps.inError}
	m.depth--
	return child
}

// adapt makes the changes that go with a kind of subshell.
func (m *Machine) adapt(kind bytecode.SubshellKind) {
	switch sh := &m.sh; kind {
	case bytecode.Background, bytecode.Coprocess:
		m.depth += concurrentDepth
		fallthrough
	case bytecode.Parentheses:
		sh.Loops = 0
		sh.ClosePrivate()
	case bytecode.Captured, bytecode.ProcessInput, bytecode.ProcessOutput:
		if m.indirect++; kind == bytecode.Captured && !sh.Has(runtime.InheritErrExit) {
			sh.Options &^= runtime.ErrExit
		}
		sh.Options &^= runtime.Verbose
	}
}

// settle makes the changes that go with how a subshell is written. Only a stage that is a simple command can break
// out of a loop, and the jobs of a ( ) whose input is redirected read that input.
func (m *Machine) settle(parent *Machine, s *bytecode.Subshell) {
	if s.Kind == bytecode.Stage && !isAnnounced(s) {
		m.sh.Loops = 0
	}
	for pc := parent.pc - 1; s.Kind == bytecode.Parentheses && pc >= 0 && parent.code.Instrs[pc].Op == bytecode.REDIRECT; pc-- {
		m.piped = m.piped || parent.code.Redirections[parent.code.Instrs[pc].A].Fd == 0
	}
}

// live runs a subshell's code from start to end.
func (m *Machine) live(code *bytecode.Code, pc int32) {
	m.runProtected(code, pc)
	m.end()
}

// end runs the EXIT trap of a subshell inside the process, and lets go of everything it holds.
func (m *Machine) end() {
	u := m.sh.Unwind
	m.overflowed = u.Kind == runtime.Interrupt && u.Signal == 0
	u = m.runExitTrap()
	if m.ending = (proc.Status{State: proc.Done, Code: u.Count & 0xff}); u.Signal != 0 {
		m.ending = proc.Status{State: proc.Done, Signal: u.Signal}
	}
	if len(m.connections)+len(m.producers) > 0 {
		m.closeConnections(0)
		m.sh.Files.Close()
		m.stopProducers()
	}
	m.sh.Leave()
	m.dismissStandIn()
	m.launch, m.lastJob = nil, nil
}

// retire takes back a machine that has ended, and returns how it did.
func (m *Machine) retire(child *Machine) proc.Status {
	m.spare = append(m.spare, child)
	if child.overflowed {
		m.sh.Unwind = runtime.Unwind{Kind: runtime.Interrupt, Count: child.ending.Code}
	}
	return child.ending
}

// inSubshell calls f with a subshell inside the process, and returns its status.
func (m *Machine) inSubshell(f func(child *Machine)) int {
	child := m.enter(bytecode.Parentheses)
	child.Protect(func() { f(child) })
	child.end()
	return m.retire(child).ExitCode()
}

// fork starts the subshell whose code is at the address, as the next stage of the job.
// It returns the address to go on from, which is next unless the job is refused.
func (m *Machine) fork(s *bytecode.Subshell, pc, next int32) int32 {
	d := m.sh.Dialect
	if d.ChecksPipelines && len(m.job.stages) == 0 {
		if after := m.refusesJob(pc); after != 0 {
			return after
		}
	}
	if s.Kind == bytecode.Coprocess && !m.openCoprocess(s.Name) {
		m.conclude(1, &m.code.Instrs[next])
		return next + 1 // past DETACH
	}
	lastpipe := s.Kind == bytecode.Stage && (m.sh.Has(runtime.LastPipe) && !m.controlsJobs() || d.LastBuiltinHere)
	if lastpipe && m.job.output == nil && (!d.LastBuiltinHere || builtin.Lookup(&m.sh, m.stageName(pc)) != nil) {
		m.runLastStage(pc)
	} else {
		m.startStage(s, pc, lastpipe)
	}
	return next
}

// startStage starts a subshell in the cheapest way that will do. With beside, the shell itself may go on meanwhile.
func (m *Machine) startStage(s *bytecode.Subshell, pc int32, beside bool) {
	isLast := m.job.output == nil
	started := stage{subshell: s}
	inside := s.Kind <= bytecode.Stage && !m.controlsJobs() && !m.needsProcess(s)
	switch {
	case (s.Kind != bytecode.Parentheses || !inside) && m.tryLaunch(s, m.code, pc, &started):
	case !inside:
		m.startProcess(s, &started)
	case beside && !isLast:
		started.machine, started.returned = m.enterBeside(s.Kind)
	default:
		started.machine = m.enter(s.Kind)
	}
	if started.machine != nil {
		started.start = pc
		started.machine.settle(m, s)
		m.job.connect(&started.machine.sh)
	}
	m.job.advance()
	if !isLast || started.machine == nil {
		if m.job.stages = append(m.job.stages, started); isLast {
			m.startStages()
		}
		return
	}
	m.startStages()
	started.machine.live(m.code, pc) // the last stage needs no goroutine
	m.job.stages = append(m.job.stages, started)
}

// startStages starts the stages that run inside the process. They all start at once, when the shell has nothing
// more to do but wait, because they read its variables.
func (m *Machine) startStages() {
	for i := range m.job.stages {
		if s := &m.job.stages[i]; s.machine != nil && s.done == nil {
			s.done = make(chan struct{})
			s.machine.depth += concurrentDepth
			s.machine.sh.Calls = slices.Clip(s.machine.sh.Calls)
			go s.machine.liveBeside(m.code, s.start, s.returned, s.done)
		}
	}
}

func (m *Machine) liveBeside(code *bytecode.Code, pc int32, returned func(), done chan struct{}) {
	m.live(code, pc)
	if returned != nil {
		returned()
	}
	close(done)
}

// runLastStage runs the end of a pipeline in the shell itself, for lastpipe.
func (m *Machine) runLastStage(pc int32) {
	sh, floor := &m.sh, len(m.blocks)
	b := m.open(redirectBlock)
	b.file, m.job.input = sh.Files.Swap(0, m.job.input), nil
	m.startStages()
	pipeline := m.job
	m.job = job{}
	m.runProtected(m.code, pc)
	m.closeBlocks(floor)
	m.job = pipeline
	m.job.stages = append(m.job.stages, stage{status: proc.Status{State: proc.Done, Code: sh.Status}})
}

// placeHigh gives a file the highest free number under 64 but for a few, as bash does, to keep out of the script's way.
func (m *Machine) placeHigh(file *fd.File, skipped int) int {
	n := 63
	for ; n > 10 && (m.sh.Files.Get(n) != nil || skipped > 0); n-- {
		if m.sh.Files.Get(n) == nil {
			skipped--
		}
	}
	n = m.sh.Files.FreeFrom(n)
	m.sh.Files.Set(n, file)
	return n
}

// quietInput gives a background job /dev/null to read, unless job control can stop it when it reads the terminal.
func (m *Machine) quietInput(child *Machine, kind bytecode.SubshellKind) {
	if kind != bytecode.Background || m.controlsJobs() || m.job.input != nil {
		return
	}
	if !m.inputIsRedirected() {
		child.sh.Files.Set(0, fd.Null(unix.O_RDONLY))
	}
}

func (m *Machine) inputIsRedirected() bool {
	return m.piped || slices.ContainsFunc(m.blocks, func(b block) bool { return b.kind == redirectBlock && b.number == 0 })
}

func (m *Machine) cannotFork(err error) proc.Status {
	m.sh.Error("fork", text.Errno(err))
	return proc.Status{State: proc.Done, Code: 126}
}
