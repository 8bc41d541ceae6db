package runtime

import (
	"syscall"

	"bysh/runtime/proc"
)

// OwnJobs returns the table of the jobs that this shell has started.
func (sh *Shell) OwnJobs() *proc.Jobs {
	if sh.Jobs == nil {
		sh.Jobs = new(proc.Jobs)
	}
	return sh.Jobs
}

// VisibleJobs returns the table that jobs and kill see, or nil. A subshell that has started none sees its parent's,
// and may only Copy it.
func (sh *Shell) VisibleJobs() *proc.Jobs {
	if sh.Jobs != nil {
		return sh.Jobs
	}
	return sh.parentJobs
}

// ForgetParentJobs hides them from a subshell that has just been entered.
func (sh *Shell) ForgetParentJobs() { sh.parentJobs = nil }

// followMonitor takes the terminal for set -m in a script, if there is one. An interactive shell has it already.
func (sh *Shell) followMonitor(on bool) {
	jobs := sh.OwnJobs()
	if on && jobs.Terminal == nil && sh.OwnsProcess && sh.Files.Get(2).IsTerminal() {
		jobs.Terminal, _ = proc.OpenTerminal(sh.Files.Get(2))
	}
}

// NoticeStyle returns what listings and notices of jobs depend on.
func (sh *Shell) NoticeStyle() *proc.Style {
	monitor := sh.Is(Monitor) && sh.OwnsProcess
	return &proc.Style{
		Interactive: sh.Prompting(), Posix: sh.Is(Posix), Dir: sh.Cwd, Shorten: sh.AbbreviateHome,
		Where: sh.Where(sh.Host.Line()), Trapped: sh.Traps.Caught, Monitor: monitor, ReportsAll: monitor && sh.Is(CommandString),
	}
}

// AfterJob does what follows when a job that had the terminal has ended or stopped.
// The terminal's signals went to the job alone, so the shell acts on them as if it had had them too.
func (sh *Shell) AfterJob(j *proc.Job, status proc.Status) {
	switch {
	case status.State == proc.Stopped:
		sh.Warn(string(sh.Jobs.AppendNotices(nil, sh.NoticeStyle())))
		if sh.Loops > 0 && sh.Prompting() {
			sh.Unwind = Unwind{Kind: Break, Count: sh.Loops}
		}
	case status.Signal == syscall.SIGINT && sh.Prompting():
		sh.Inbox.Post(syscall.SIGINT)
	case status.Signal != 0:
		sh.Warn(string(sh.Jobs.AppendNotice(nil, j, sh.NoticeStyle())))
	}
}
