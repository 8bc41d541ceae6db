package proc

import (
	"time"

	"bysh/runtime/fd"

	"golang.org/x/sys/unix"
)

// RetryFor calls fork again whenever a child has news, and when the pause is over, for as long as it fails with EAGAIN.
// It returns the last result, or EINTR.
func RetryFor(pause time.Duration, interrupt Interrupt, fork func() error) error {
	a := make(alarm, 1)
	defer children.wakeOnNews(a, interrupt)()
	fd.StartPoller()
	timer := time.NewTimer(pause)
	defer timer.Stop()
	for !interrupt.pending() {
		children.reapEnded()
		if err := fork(); err != unix.EAGAIN {
			return err
		}
		select {
		case <-a:
		case <-timer.C:
			children.reapEnded()
			return fork()
		}
	}
	return unix.EINTR
}

// reapEnded also frees the places of earlier stages of a pipeline, for which nobody waits yet.
func (r *registry) reapEnded() {
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, p := range r.byPid {
		if !p.held && !p.awaited {
			r.poll(p)
		}
	}
}
