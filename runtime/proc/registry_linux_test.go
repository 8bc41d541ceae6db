package proc

import (
	"runtime"
	"testing"

	"golang.org/x/sys/unix"
)

// runningJob returns a job of one made-up process, in a table that has seen all its news.
func runningJob() (*Jobs, *Job) {
	jobs := new(Jobs)
	j := fake(Status{State: Running})
	j.Processes[0].background = true // so that the registry asks the kernel nothing
	j.Processes[0].awaited = true
	jobs.Background(j)
	jobs.absorb()
	return jobs, j
}

// deliver records a status as a collector does, but with no SIGCHLD.
func deliver(j *Job, status Status) {
	children.mu.Lock()
	defer children.mu.Unlock()
	children.record(j.Processes[0], status)
}

func TestChangedJobWakesWatchersWithoutSignal(t *testing.T) {
	_, j := runningJob()
	watcher := make(alarm, 1)
	processInbox.Watch(watcher)
	defer processInbox.Unwatch(watcher)
	deliver(j, Status{State: Done})
	equal(t, len(watcher), 1)
}

func TestNoticeIsDueAsSoonAsStatusShows(t *testing.T) {
	for range 20_000 { // the two stores are only nanoseconds apart
		jobs, j := runningJob()
		go deliver(j, Status{State: Stopped, Signal: unix.SIGSTOP})
		for spins := 1; j.State() == Running; spins++ {
			if spins%1000 == 0 {
				runtime.Gosched() // there may be only one processor
			}
		}
		equal(t, jobs.HasNotices(), true)
	}
}

func TestContinuingEndedJobLeavesItEnded(t *testing.T) {
	jobs, j := runningJob()
	deliver(j, Status{State: Done})
	jobs.Refresh()
	equal(t, j.Kill(unix.SIGCONT), error(unix.ESRCH))
	equal(t, jobs.Any(Running), false)
}
