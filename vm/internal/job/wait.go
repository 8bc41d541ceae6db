package job

import (
	"syscall"

	"bysh/runtime"
	"bysh/runtime/proc"
)

// Wait waits for every process. It returns the job's status and, if there are several stages, each one's.
// Then j is empty again.
func (j *Job) Wait() (status int, statuses []int) {
	sh, stages := j.sh, j.Stages
	if j.IsControlled() && j.leader() != proc.NewGroup {
		j.waitInForeground()
	} else {
		j.waitForProcesses()
	}
	if len(stages) > 1 {
		statuses = make([]int, len(stages))
	}
	for i := range stages {
		code := stages[i].Status.ExitCode()
		if statuses != nil {
			statuses[i] = code
		}
		if code != 0 || !sh.Is(runtime.PipeFail) {
			status = code
		}
	}
	clear(stages)
	j.Stages = stages[:0]
	j.language.AfterJob()
	return status, statuses
}

func (j *Job) waitForProcesses() {
	sh := j.sh
	interrupted := j.leader() == proc.NewGroup // with no program, nothing can have handled ctrl-c
	for i := range j.Stages {
		s := &j.Stages[i]
		if s.Process != nil {
			s.Status = Await(sh, s.Process)
		}
		interrupted = interrupted || s.Status.Signal == syscall.SIGINT
	}
	killer := j.Stages[len(j.Stages)-1].Status.Signal
	if !j.language.Outlasts(killer) {
		afterForeground(sh, killer, interrupted)
	}
	isNews := killer != 0 && killer != syscall.SIGPIPE && killer != syscall.SIGINT
	if isNews && !sh.Unwinding() && sh.Inbox.Peek()&sh.Deadly() == 0 {
		sh.Warn(string(sh.OwnJobs().AppendNotice(nil, j.describe(), sh.NoticeStyle())))
	}
}

// waitInForeground waits for a job that has a process group and the terminal.
func (j *Job) waitInForeground() {
	sh, described := j.sh, j.describe()
	status, _ := sh.OwnJobs().Foreground(described, sh.ForegroundInterrupt())
	if status.State == proc.Running && sh.Inbox.Peek().Has(syscall.SIGHUP) {
		_ = described.Kill(syscall.SIGHUP) // it is in no table, so nothing else would tell it
	}
	for i, p := range described.Processes {
		j.Stages[i].Status = p.Status()
		if status.State == proc.Stopped {
			j.Stages[i].Status = status
		}
	}
	sh.AfterJob(described, status)
}

// Await waits for a process, unless a signal arrives that ends the shell without waiting.
func Await(sh *runtime.Shell, p *proc.Process) proc.Status {
	interrupt := sh.ForegroundInterrupt()
	if interrupt.Signals == 0 {
		return p.Wait()
	}
	status, err := p.WaitUnless(interrupt)
	if err != nil && sh.Inbox.Peek().Has(syscall.SIGKILL) { // the run was cancelled, or its stand-in killed
		_ = proc.Kill(p.Pid, syscall.SIGKILL) // it may have ended meanwhile
		return p.Wait()
	}
	return status
}

// afterForeground applies bash's rule for ctrl-c: the shell goes on if the program did, and stops if it was stopped.
func afterForeground(sh *runtime.Shell, killer proc.Signal, interrupted bool) {
	pending := sh.Inbox.Peek()
	switch {
	case pending.Has(syscall.SIGINT) && !interrupted && !sh.TrapsInterrupt():
		sh.TakeSignal(syscall.SIGINT)
	case killer != 0 && pending.Has(killer) && !sh.OwnsInbox:
		sh.DieOf(killer) // the signal went to the whole group, of which a forked subshell would have been part
	}
}
