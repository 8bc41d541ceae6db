package proc

import "golang.org/x/sys/unix"

// A Job is a pipeline of processes. The caller fills in the exported fields,
// apart from Number, and hands it to [Jobs.Foreground] or [Jobs.Background].
type Job struct {
	Processes []*Process // at least one
	Group     int        // its process group, or 0 without job control
	Dir       string     // the directory it started in, as notices show it
	Pipefail  bool
	// Cleanup, if set, is called when the job has ended and leaves its table.
	Cleanup  func()
	NoHangUp bool // disown -h

	Number int // 0 while it is in no table

	foreground bool
	lastMark   byte  // of a job that has left its table but is due a notice
	seen       State // its state when the table last looked
	reported   State // the state that the user was last told of

	// The registry's lock guards these.
	table  *Jobs
	queued bool // it is in table.news
}

// State is Running while any process runs, and else Stopped while any is stopped.
func (j *Job) State() State {
	state := Done
	for _, p := range j.Processes {
		state = min(state, p.Status().State)
	}
	return state
}

// Status returns that of the process that speaks for the job: a stopped one,
// or else the last, or with pipefail the last that failed.
func (j *Job) Status() Status {
	result := Status{State: Done}
	for _, p := range j.Processes {
		status := p.Status() // read once, since it can change at any time
		switch {
		case status.State == Running:
			return status
		case status.State == Stopped:
			result = status
		case result.State == Done && (!j.Pipefail || status.ExitCode() != 0):
			result = status
		}
	}
	return result
}

// Pid returns the pid of the last process, which is the value of $!.
func (j *Job) Pid() int { return j.Processes[len(j.Processes)-1].Pid }

// Leader returns the pid of the first process, which "jobs -p" prints.
func (j *Job) Leader() int { return j.Processes[0].Pid }

// Text returns the whole pipeline's command.
func (j *Job) Text() string {
	text := j.Processes[0].Text
	for _, p := range j.Processes[1:] {
		text += " | " + p.Text
	}
	return text
}

// Changed reports whether the job's state is news to the user, for "jobs -n".
func (j *Job) Changed() bool { return j.State() != j.reported }

// Kill sends sig to the job. A stopped job is continued after TERM and HUP, so
// that it can act on them.
func (j *Job) Kill(sig Signal) error {
	if sig == unix.SIGCONT {
		return j.resume()
	}
	stopped := j.State() == Stopped
	err := j.send(sig)
	if err == nil && stopped && (sig == unix.SIGTERM || sig == unix.SIGHUP) {
		j.resume()
	}
	return err
}

func (j *Job) resume() error {
	if j.State() == Done { // the table must go on counting it as ended
		return unix.ESRCH
	}
	j.seen, j.reported = Running, Running
	return children.resume(j.Processes, func() error { return j.send(unix.SIGCONT) })
}

func (j *Job) send(sig Signal) error {
	if j.State() == Done { // its numbers may be someone else's by now
		return unix.ESRCH
	}
	if j.Group > 0 {
		return unix.Kill(-j.Group, sig)
	}
	for _, p := range j.Processes {
		if p.Status().State != Done {
			unix.Kill(p.Pid, sig)
		}
	}
	return nil
}

// announce queues j for its table to look at. The caller holds the registry's lock.
func (j *Job) announce() {
	if j.table != nil && !j.queued {
		j.queued = true
		j.table.news = append(j.table.news, j)
		j.table.hasNews.Store(true)
	}
}
