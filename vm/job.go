package vm

import (
	"syscall"

	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/fd"
	"bysh/runtime/proc"
	"bysh/runtime/vars"
)

// job is what SPAWN or FORK has started, and WAIT or DETACH has not yet dealt with.
type job struct {
	stages []stage

	input, output *fd.File // for the stage about to start
	nextInput     *fd.File // for the one after it
}

// stage is one command of a job: a process, a subshell inside this one, or something that has ended already.
type stage struct {
	process  *proc.Process
	machine  *Machine
	start    int32         // the address of the machine's code
	returned func()        // gives back the variables that were lent to it
	done     chan struct{} // closed when the machine has ended; nil until it starts
	status   proc.Status

	subshell *bytecode.Subshell
	site     *bytecode.Site
}

func (j *job) pipe() { j.nextInput, j.output = fd.Pipe() }

// connect hands the pipes of the stage about to start to its subshell.
func (j *job) connect(sh *runtime.Shell) {
	if j.input != nil {
		sh.Files.Set(0, j.input.Retain())
	}
	if j.output != nil {
		sh.Files.Set(1, j.output.Retain())
	}
}

// advance lets go of the pipes of the stage that has started.
func (j *job) advance() {
	j.input.Release()
	j.output.Release()
	j.input, j.output, j.nextInput = j.nextInput, nil, nil
}

func (s *stage) text() string {
	switch {
	case s.subshell != nil:
		return s.subshell.Text()
	case s.site != nil:
		return s.site.Text()
	}
	return ""
}

// controlsJobs reports whether each job gets a process group, and so can be stopped and continued.
func (m *Machine) controlsJobs() bool { return m.sh.Is(runtime.Monitor) && m.sh.OwnsProcess }

// placeInJob says in which process group a process of the job starts, and whether it gets the terminal.
func (m *Machine) placeInJob(plan *proc.Plan, kind bytecode.SubshellKind) {
	sh := &m.sh
	foreground := kind == bytecode.Parentheses || kind == bytecode.Stage
	switch {
	case m.controlsJobs() && kind <= bytecode.Coprocess:
		plan.Ignored &^= stopSignals() & proc.IgnoredOnEntry() // as tmux leaves them; a job must be able to stop
		if plan.Group = m.job.leader(); foreground {
			plan.Terminal = sh.OwnJobs().Terminal
		}
	case kind == bytecode.Background || kind == bytecode.Coprocess:
		plan.Ignored |= keyboardSignals()
	case sh.Is(runtime.Interactive) && (!m.sh.OwnsProcess || sh.Dialect.NoJobControl) || m.controlsJobs():
		// It belongs to no job, so nothing could continue it.
		plan.Ignored |= stopSignals()
	}
	if kind == bytecode.Background && sh.Dialect.JobsIgnoreHangUp {
		plan.Ignored |= proc.SetOf(syscall.SIGHUP)
	}
	if foreground || kind == bytecode.Captured {
		m.guardInterrupt()
	}
}

func stopSignals() proc.SignalSet {
	return proc.SetOf(syscall.SIGTSTP, syscall.SIGTTIN, syscall.SIGTTOU)
}

func keyboardSignals() proc.SignalSet { return proc.SetOf(syscall.SIGINT, syscall.SIGQUIT) }

// guardInterrupt makes ctrl-c wait for the program in the foreground, which may handle it and go on.
func (m *Machine) guardInterrupt() {
	if m.sh.OwnsProcess {
		m.sh.Guard(proc.SetOf(syscall.SIGINT), 0)
	}
}

func (j *job) leader() int {
	for i := range j.stages {
		if p := j.stages[i].process; p != nil {
			return p.Pid
		}
	}
	return proc.NewGroup
}

// waitForJob is WAIT for a job that has stages.
func (m *Machine) waitForJob(in *bytecode.Instr) {
	sh := &m.sh
	status, statuses := m.collect()
	if sh.SetStatus(status); statuses != nil {
		sh.PipeStatus, sh.PipeStatuses = -1, statuses
	}
	m.followUp(in)
}

// collect waits for every stage. It returns the job's status and, if there are several stages, each one's.
func (m *Machine) collect() (status int, statuses []int) {
	sh, stages := &m.sh, m.job.stages
	for i := range stages {
		if s := &stages[i]; s.done != nil {
			<-s.done
		}
	}
	for i := range stages {
		if s := &stages[i]; s.machine != nil {
			s.status = m.retire(s.machine)
		}
	}
	if m.controlsJobs() && m.job.leader() != proc.NewGroup {
		m.waitInForeground()
	} else {
		m.waitForProcesses()
	}
	if len(stages) > 1 {
		statuses = make([]int, len(stages))
	}
	for i := range stages {
		code := stages[i].status.ExitCode()
		if statuses != nil {
			statuses[i] = code
		}
		if code != 0 || !sh.Is(runtime.PipeFail) {
			status = code
		}
	}
	clear(stages)
	m.job.stages = stages[:0]
	if sh.Jobs != nil && sh.Jobs.HasNotices() && sh.Dialect.Ended == "" && (!sh.Prompting() || sh.Is(runtime.Notify)) {
		sh.Warn(string(sh.Jobs.AppendNotices(nil, sh.NoticeStyle())))
	}
	return status, statuses
}

func (m *Machine) waitForProcesses() {
	stages, interrupted := m.job.stages, false
	for i := range stages {
		s := &stages[i]
		if s.process != nil {
			s.status = m.await(s.process)
		}
		interrupted = interrupted || s.status.Signal == syscall.SIGINT
	}
	last := &stages[len(stages)-1]
	m.afterForeground(last.status.Signal, interrupted)
	if sig := last.status.Signal; sig != 0 && sig != syscall.SIGPIPE && sig != syscall.SIGINT && !m.sh.Unwinding() &&
		m.sh.Inbox.Peek()&m.sh.Deadly() == 0 {
		m.sh.Warn(string(m.sh.OwnJobs().AppendNotice(nil, m.describeJob(), m.sh.NoticeStyle())))
	}
}

// await waits for a process, unless a signal arrives that ends the shell without waiting.
func (m *Machine) await(p *proc.Process) proc.Status {
	sh := &m.sh
	deadly := sh.Deadly() &^ proc.SetOf(syscall.SIGINT)
	if deadly == 0 {
		return p.Wait()
	}
	status, err := p.WaitUnless(proc.Interrupt{Inbox: sh.Inbox, Signals: deadly})
	if err != nil && sh.Inbox.Peek().Has(syscall.SIGKILL) { // the run was cancelled, or its stand-in killed
		_ = proc.Kill(p.Pid, syscall.SIGKILL) // it may have ended meanwhile
		return p.Wait()
	}
	return status
}

// afterForeground applies bash's rule for ctrl-c: the shell goes on if the program did, and stops if it was stopped.
func (m *Machine) afterForeground(killer proc.Signal, interrupted bool) {
	sh := &m.sh
	pending := sh.Inbox.Peek()
	switch {
	case pending.Has(syscall.SIGINT) && !interrupted && !sh.TrapsInterrupt():
		sh.TakeSignal(syscall.SIGINT)
	case killer != 0 && pending.Has(killer) && !sh.OwnsInbox:
		sh.DieOf(killer) // the signal went to the whole group, of which a forked subshell would have been part
	}
}

// waitInForeground waits for a job that has a process group and the terminal.
func (m *Machine) waitInForeground() {
	sh, j := &m.sh, m.describeJob()
	status, _ := sh.OwnJobs().Foreground(j, proc.Interrupt{Inbox: sh.Inbox, Signals: sh.Deadly() &^ proc.SetOf(syscall.SIGINT)})
	if status.State == proc.Running && sh.Inbox.Peek().Has(syscall.SIGHUP) {
		_ = j.Kill(syscall.SIGHUP) // it is in no table, so nothing else would tell it
	}
	for i, p := range j.Processes {
		if m.job.stages[i].status = p.Status(); status.State == proc.Stopped {
			m.job.stages[i].status = status
		}
	}
	sh.AfterJob(j, status)
}

// describeJob returns the job as the table of jobs keeps it.
func (m *Machine) describeJob() *proc.Job {
	j := &proc.Job{Dir: m.sh.Cwd, Pipefail: m.sh.Is(runtime.PipeFail)}
	if m.controlsJobs() {
		j.Group = max(m.job.leader(), 0)
	}
	for i := range m.job.stages {
		s := &m.job.stages[i]
		p := s.process
		if p == nil {
			p = proc.Ended(s.status, "")
		}
		if p.Text = s.text(); m.sh.Dialect.Narrates {
			p.Text = m.substituteWords(p.Text)
		}
		j.Processes = append(j.Processes, p)
	}
	return j
}

// detach leaves the job in the background.
func (m *Machine) detach() {
	sh, j := &m.sh, m.describeJob()
	last := m.job.stages[len(m.job.stages)-1]
	m.job = job{}
	if sh.Status = 0; last.process == nil {
		sh.Status = last.status.ExitCode()
		return
	}
	sh.OwnJobs().Background(j)
	sh.LastJob, m.lastJob = j.Pid(), nil
	if last.subshell.Kind == bytecode.Coprocess {
		sh.Assign(sh.Symbols.Variables.Slot(m.coprocess+"_PID"), vars.Int(int64(j.Pid())))
		j.Cleanup = coprocessCleanup(sh, m.coprocess, j.Pid())
	}
	sh.AnnounceJob(j)
}

// abandonJob deals with a job whose WAIT the shell is unwinding past.
func (m *Machine) abandonJob() {
	if len(m.job.stages) == 0 && m.job.output == nil {
		return
	}
	m.job.advance()
	m.job.advance()
	if m.startStages(); len(m.job.stages) > 0 {
		m.collect()
	}
}
