package proc

import (
	"slices"
	"sync/atomic"

	"golang.org/x/sys/unix"
)

// remembered is how many finished jobs a table keeps at least, and then how
// many statuses of jobs that have left it.
const remembered = 4096

// Jobs is the job table of one shell or subshell, and belongs to its
// goroutine. The zero value is empty. It needs no closing: its children are
// reaped even when it is gone.
type Jobs struct {
	// Terminal is set while job control is on and there is a terminal.
	Terminal *Terminal

	list              []*Job // by number
	byPid             map[int]*Job
	current, previous *Job
	marksHeld         bool
	finished          int    // how many in list were seen to be done
	unreported        []*Job // those that may be due a notice
	waited            []*Job // killed jobs that wait removed before their notice
	// Statuses by pid. When recent is full it replaces older.
	recent, older map[int]Status

	hasNews atomic.Bool
	news    []*Job // guarded by the registry's lock
}

// Background adds a job that the shell does not wait for, and numbers it.
func (t *Jobs) Background(j *Job) {
	t.absorb()
	t.add(j)
	t.chooseCurrent()
}

func (t *Jobs) add(j *Job) {
	if t.finished >= 2*remembered {
		t.dropOldest()
	}
	j.Number = 1
	if len(t.list) > 0 {
		j.Number = t.list[len(t.list)-1].Number + 1
	}
	t.list = append(t.list, j)
	if t.byPid == nil {
		t.byPid = make(map[int]*Job)
	}
	for _, p := range j.Processes {
		if p.Pid != 0 {
			t.byPid[p.Pid] = j
		}
	}
	j.table = t
	children.watch(j, j.Processes...)
}

func (t *Jobs) dropOldest() {
	for _, j := range slices.Clone(t.list) {
		if t.finished > remembered && j.seen == Done {
			t.Remove(j)
		}
	}
}

// Remove takes a job out of the table, as disown does. Its status is remembered
// for [Jobs.WaitPid]; as in bash, that of a job which has not finished is 0.
func (t *Jobs) Remove(j *Job) {
	i, ok := t.search(j.Number)
	if !ok || t.list[i] != j {
		return
	}
	t.list = slices.Delete(t.list, i, i+1)
	for _, p := range j.Processes {
		if t.byPid[p.Pid] == j {
			delete(t.byPid, p.Pid)
			if j.State() == Done {
				t.remember(p.Pid, j.Status())
			} else {
				t.remember(p.Pid, Status{State: Done})
			}
		}
	}
	if j.seen == Done {
		t.finished--
	}
	j.Number = 0
	if j.Cleanup != nil && j.State() == Done {
		j.Cleanup()
	}
	if !t.marksHeld && (j == t.current || j == t.previous) {
		t.chooseCurrent()
	}
}

// HoldMarks keeps %+ and %- where they are during a listing that removes jobs.
func (t *Jobs) HoldMarks() { t.marksHeld = true }

// ReleaseMarks ends HoldMarks.
func (t *Jobs) ReleaseMarks() {
	t.marksHeld = false
	if t.current != nil && t.current.Number == 0 || t.previous != nil && t.previous.Number == 0 {
		t.chooseCurrent()
	}
}

func (t *Jobs) remember(pid int, status Status) {
	if t.recent == nil || len(t.recent) >= remembered {
		t.recent, t.older = make(map[int]Status), t.recent
	}
	t.recent[pid] = status
}

func (t *Jobs) search(number int) (int, bool) {
	return slices.BinarySearchFunc(t.list, number, func(j *Job, n int) int { return j.Number - n })
}

// All returns the jobs in order of number, with their states up to date.
func (t *Jobs) All() []*Job {
	t.Refresh()
	return slices.Clone(t.list)
}

// Len returns the number of jobs.
func (t *Jobs) Len() int { return len(t.list) }

// Current returns the job that %+ names, or nil.
func (t *Jobs) Current() *Job {
	t.absorb()
	return t.current
}

// ByPid returns the job that has the process, or nil.
func (t *Jobs) ByPid(pid int) *Job { return t.byPid[pid] }

// Copy returns a table in which a subshell can list and signal t's jobs, as in
// "kill $(jobs -p)". It only reads t.
func (t *Jobs) Copy() *Jobs {
	children.collect()
	copied := new(Jobs)
	for _, j := range t.list {
		twin := &Job{Processes: j.Processes, Group: j.Group, Dir: j.Dir, Pipefail: j.Pipefail, Number: j.Number, reported: j.reported}
		copied.list = append(copied.list, twin)
		if j == t.current {
			copied.current = twin
		}
		if j == t.previous {
			copied.previous = twin
		}
	}
	return copied
}

// Refresh learns of any change that has not been delivered yet. Children are
// reaped without it.
func (t *Jobs) Refresh() {
	if len(t.list) > 0 {
		children.collect()
		t.absorb()
	}
}

// absorb looks at the jobs whose processes have changed.
func (t *Jobs) absorb() {
	if !t.hasNews.Load() {
		return
	}
	children.mu.Lock()
	news := t.news
	t.news = nil
	t.hasNews.Store(false)
	for _, j := range news {
		j.queued = false
	}
	children.mu.Unlock()
	for _, j := range news {
		state := j.State()
		if j.Number == 0 || state == j.seen {
			continue
		}
		switch j.seen = state; state {
		case Running:
			j.reported, j.foreground = Running, false
			t.chooseCurrent()
			continue
		case Stopped:
			t.makeCurrent(j)
		case Done:
			t.finished++
		}
		t.unreported = append(t.unreported, j)
	}
	if len(t.unreported) > 2*len(t.list) {
		t.unreported = slices.DeleteFunc(t.unreported, func(j *Job) bool { return j.Number == 0 })
	}
}

// newest returns the last job in the given state with a number below limit.
func (t *Jobs) newest(state State, limit int) *Job {
	for _, j := range slices.Backward(t.list) {
		if j.seen == state && j.Number < limit {
			return j
		}
	}
	return nil
}

const anyNumber = 1 << 30

func isStopped(j *Job) bool { return j != nil && j.Number != 0 && j.seen == Stopped }

// chooseCurrent picks %+ as bash does: a stopped job if there is one, and
// otherwise the newest that runs.
func (t *Jobs) chooseCurrent() {
	for _, j := range [...]*Job{t.current, t.previous, t.newest(Stopped, anyNumber)} {
		if isStopped(j) {
			t.makeCurrent(j)
			return
		}
	}
	if j := t.newest(Running, anyNumber); j != nil {
		t.makeCurrent(j)
	} else {
		t.current, t.previous = nil, nil
	}
}

// makeCurrent makes j %+, and picks %- by the same preferences.
func (t *Jobs) makeCurrent(j *Job) {
	if t.current != j {
		t.current, t.previous = j, t.current
	}
	if t.previous != j && isStopped(t.previous) {
		return
	}
	t.previous = nil
	limit := j.Number
	if isStopped(j) {
		t.previous, limit = t.newest(Stopped, j.Number), anyNumber
	}
	if t.previous == nil {
		t.previous = t.newest(Running, limit)
	}
	if t.previous == nil {
		t.previous = j
	}
}

// HangUp sends SIGHUP to every job but those that disown -h has spared.
func (t *Jobs) HangUp() {
	for _, j := range t.All() {
		if !j.NoHangUp {
			j.Kill(unix.SIGHUP)
		}
	}
}

// EndStopped sends SIGTERM to the stopped jobs, which nobody could continue
// once the shell has gone.
func (t *Jobs) EndStopped() {
	for _, j := range t.All() {
		if j.State() == Stopped {
			j.Kill(unix.SIGTERM)
		}
	}
}

// Any reports whether some job is in the given state.
func (t *Jobs) Any(state State) bool {
	t.Refresh()
	return t.newest(state, anyNumber) != nil
}
