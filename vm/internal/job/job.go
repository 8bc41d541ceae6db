// Package job assembles a job from its stages, and then waits for it or leaves it in the background.
// It joins the stages with pipes, and decides their process group, terminal and signals. Read job.go first.
package job

import (
	"syscall"

	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/fd"
	"bysh/runtime/proc"
	"bysh/vm/internal/language"
)

// Job is what SPAWN or FORK has started, and WAIT or DETACH has not yet dealt with.
type Job struct {
	Stages []Stage

	Input, Output *fd.File // for the stage about to start
	nextInput     *fd.File // for the one after it
	coprocess     string   // the name of the job, if it is one

	sh       *runtime.Shell
	language *language.Language
}

// Stage is one command of a job. It has a process, or else it runs inside the shell's, and gets a status when it ends.
type Stage struct {
	Process *proc.Process
	Status  proc.Status

	Subshell *bytecode.Subshell // where it came from: a FORK…
	Site     *bytecode.Site     // …or a SPAWN
}

// New returns an empty job of the shell.
func New(sh *runtime.Shell, language *language.Language) Job { return Job{sh: sh, language: language} }

// Add adds a stage that has started.
func (j *Job) Add(s Stage) { j.Stages = append(j.Stages, s) }

// Pipe makes the pipe between the stage about to start and the next.
func (j *Job) Pipe() { j.nextInput, j.Output = fd.Pipe() }

// Connect hands the pipes of the stage about to start to its subshell.
func (j *Job) Connect(files *fd.Table) {
	if j.Input != nil {
		files.Set(0, j.Input.Retain())
	}
	if j.Output != nil {
		files.Set(1, j.Output.Retain())
	}
}

// Advance lets go of the pipes of the stage that has started.
func (j *Job) Advance() {
	j.Input.Release()
	j.Output.Release()
	j.Input, j.Output, j.nextInput = j.nextInput, nil, nil
}

// IsControlled reports whether there is job control: each job gets a process group, and can be stopped and continued.
func (j *Job) IsControlled() bool { return j.sh.Is(runtime.Monitor) && j.sh.OwnsProcess }

// Place says in which process group a process of the job starts, what it ignores, and whether it gets the terminal.
func (j *Job) Place(plan *proc.Plan, kind bytecode.SubshellKind) {
	sh := j.sh
	foreground := kind == bytecode.Parentheses || kind == bytecode.Stage
	stops := proc.SetOf(syscall.SIGTSTP, syscall.SIGTTIN, syscall.SIGTTOU)
	switch {
	case j.IsControlled() && kind <= bytecode.Coprocess:
		plan.Ignored &^= stops & proc.IgnoredOnEntry() // as tmux leaves them; a job must be able to stop
		plan.Group = j.leader()
		if foreground {
			plan.Terminal = sh.OwnJobs().Terminal
		}
	case kind == bytecode.Background || kind == bytecode.Coprocess:
		plan.Ignored |= proc.SetOf(syscall.SIGINT, syscall.SIGQUIT)
	case sh.Is(runtime.Interactive) && (!sh.OwnsProcess || !j.language.CanContinueJobs()) || j.IsControlled():
		plan.Ignored |= stops // it belongs to no job, so nothing could continue it
	}
	if kind == bytecode.Background {
		plan.Ignored |= j.language.IgnoredInBackground()
	}
	if foreground || kind == bytecode.Captured {
		CatchInterrupt(sh)
	}
}

// CatchInterrupt makes ctrl-c wait for the program in the foreground, which may handle it and go on.
func CatchInterrupt(sh *runtime.Shell) {
	if sh.OwnsProcess {
		sh.Guard(proc.SetOf(syscall.SIGINT), 0)
	}
}

// HasProcess reports whether any stage is a process.
func (j *Job) HasProcess() bool { return j.leader() != proc.NewGroup }

func (j *Job) leader() int {
	for i := range j.Stages {
		if p := j.Stages[i].Process; p != nil {
			return p.Pid
		}
	}
	return proc.NewGroup
}

// describe returns the job as the table of jobs keeps it.
func (j *Job) describe() *proc.Job {
	described := &proc.Job{Dir: j.sh.Cwd, Pipefail: j.sh.Is(runtime.PipeFail)}
	if j.IsControlled() {
		described.Group = max(j.leader(), 0)
	}
	for i := range j.Stages {
		s := &j.Stages[i]
		p := s.Process
		if p == nil {
			p = proc.Ended(s.Status, "")
		}
		p.Text = j.language.JobText(s.text())
		described.Processes = append(described.Processes, p)
	}
	return described
}

func (s *Stage) text() string {
	switch {
	case s.Subshell != nil:
		return s.Subshell.Text()
	case s.Site != nil:
		return s.Site.Text()
	}
	return ""
}

// Detach leaves the job in the background, sets $?, and reports whether the job is now $!. Then j is empty again.
func (j *Job) Detach() (started bool) {
	sh, described := j.sh, j.describe()
	last, coprocess := j.Stages[len(j.Stages)-1], j.coprocess
	*j = New(sh, j.language)
	if last.Process == nil {
		sh.Status = last.Status.ExitCode()
		return false
	}
	sh.OwnJobs().Background(described)
	sh.Status, sh.LastJob = j.language.StatusAfterDetach(), described.Pid()
	if coprocess != "" {
		nameCoprocess(sh, coprocess, described)
	}
	sh.AnnounceJob(described)
	return true
}
