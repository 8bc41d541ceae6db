package proc

import (
	"golang.org/x/sys/unix"
)

// Foreground waits until the job ends or, if it has a process group, stops,
// and then takes the terminal back. A stopped job joins the table and is due a
// notice. For one that a signal killed, see [Jobs.AppendNotice].
func (t *Jobs) Foreground(j *Job, interrupt Interrupt) (Status, error) {
	j.foreground = true
	var err error
	for _, p := range j.Processes {
		if err != nil {
			p.Abandon()
		} else {
			err = p.await(j.Group != 0, interrupt)
		}
	}
	status := j.Status()
	if j.Group != 0 {
		t.Terminal.reclaim()
		// A program that exits, such as stty, means the modes it leaves.
		if status.State == Done && status.Signal == 0 {
			t.Terminal.saveModes()
		} else {
			t.Terminal.restoreModes()
		}
	}
	if status.State == Done {
		t.Remove(j)
	} else if j.Number == 0 && err == nil {
		t.add(j)
	}
	t.absorb()
	return status, err
}

// ContinueInForeground is fg: it gives the job the terminal, continues it and
// waits as Foreground does.
func (t *Jobs) ContinueInForeground(j *Job, interrupt Interrupt) (Status, error) {
	t.absorb()
	t.makeCurrent(j)
	t.Terminal.saveModes()
	t.Terminal.give(j.Group)
	if j.State() == Stopped {
		j.resume()
	}
	return t.Foreground(j, interrupt)
}

// ContinueInBackground is bg. It appends the line that bg prints.
func (t *Jobs) ContinueInBackground(dst []byte, j *Job, style *Style) []byte {
	t.absorb()
	dst = t.appendNumber(dst, j, !style.Posix)
	dst = append(append(dst, j.Text()...), " &"...)
	if j.Dir != style.Dir {
		dst = append(append(append(dst, "\t(wd: "...), style.show(j.Dir)...), ')')
	}
	j.foreground = false
	j.Kill(unix.SIGCONT)
	t.chooseCurrent()
	return append(dst, '\n')
}

// A Waiting says how the wait builtin waits.
type Waiting struct {
	Interrupt
	// ToTheEnd is wait -f: with job control, a job that stops is not enough.
	ToTheEnd bool
}

func (w Waiting) settled(j *Job) bool {
	state := j.State()
	return state == Done || state == Stopped && j.Group != 0 && !w.ToTheEnd
}

// Wait waits for a job in the table, and removes it if it has ended. The error
// is EINTR, or ECHILD for a job in a Copy.
func (t *Jobs) Wait(j *Job, how Waiting) (Status, error) {
	if j.table != t {
		return Status{}, unix.ECHILD
	}
	if err := children.sleepUntil(func() bool { return how.settled(j) }, how.Interrupt); err != nil {
		return Status{}, err
	}
	t.absorb()
	status := j.Status()
	if status.State == Done {
		t.retire(j)
	}
	return status, nil
}

// retire removes a job that was waited for. It may still be due a notice,
// which needs its number.
func (t *Jobs) retire(j *Job) {
	t.absorb()
	if j.reported != Done && j.Status().Signal != 0 && len(t.waited) < remembered {
		t.waited = append(t.waited, &Job{Processes: j.Processes, Group: j.Group, Dir: j.Dir, Pipefail: j.Pipefail, Number: j.Number, lastMark: t.mark(j)})
	}
	t.Remove(j)
}

// WaitPid is Wait for the job that has the process, or gives the remembered
// status. The error is ECHILD if the pid is unknown.
func (t *Jobs) WaitPid(pid int, how Waiting) (Status, error) {
	if j := t.byPid[pid]; j != nil {
		return t.Wait(j, how)
	}
	if status, ok := t.recent[pid]; ok {
		return status, nil
	}
	if status, ok := t.older[pid]; ok {
		return status, nil
	}
	return Status{}, unix.ECHILD
}

// Forget drops a remembered status, which POSIX lets wait give only once.
func (t *Jobs) Forget(pid int) {
	delete(t.recent, pid)
	delete(t.older, pid)
}

// WaitAll waits until no job runs, and forgets all that have ended.
func (t *Jobs) WaitAll(how Waiting) error {
	for _, j := range t.All() {
		if _, err := t.Wait(j, how); err == unix.EINTR {
			return err
		}
	}
	t.recent, t.older = nil, nil
	return nil
}

// WaitAny is wait -n: it waits for one of the given jobs to end, or for any if
// among is nil, and removes it. The error is ECHILD if none is left to end.
func (t *Jobs) WaitAny(among []*Job, how Waiting) (*Job, error) {
	if among == nil {
		among = t.list
	}
	var ended *Job
	err := children.sleepUntil(func() bool {
		hopeless := true
		for _, j := range among {
			if j.table == t && j.Number != 0 {
				settled := how.settled(j)
				if j.State() == Done {
					ended = j
					return true
				}
				hopeless = hopeless && settled
			}
		}
		return hopeless
	}, how.Interrupt)
	if err != nil {
		return nil, err
	}
	if ended == nil {
		return nil, unix.ECHILD
	}
	t.retire(ended)
	return ended, nil
}
