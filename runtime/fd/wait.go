package fd

import (
	"math"
	"time"

	"golang.org/x/sys/unix"
)

// A Wait limits how long a read may block. A nil *Wait means for ever.
type Wait struct {
	Deadline  time.Time   // if not zero, the read ends with ETIMEDOUT
	Interrupt Interrupter // if not nil, it can end the read with EINTR
}

// An Interrupter is a source of signals, such as a *proc.Inbox.
type Interrupter interface {
	// Armed reports whether a signal could arrive at all.
	Armed() bool
	// Pending reports whether one has.
	Pending() bool
	// Watch asks for w to be woken on each arrival, until Unwatch returns.
	Watch(w Waker)
	Unwatch(w Waker)
}

// A Waker makes a blocked goroutine look again at what it is waiting for.
type Waker interface{ Wake() }

func (w *Wait) timed() bool         { return w != nil && !w.Deadline.IsZero() }
func (w *Wait) interruptible() bool { return w != nil && w.Interrupt != nil && w.Interrupt.Armed() }
func (w *Wait) limited() bool       { return w.timed() || w.interruptible() }

// over returns the reason to stop waiting, if there is one.
func (w *Wait) over() error {
	switch {
	case w == nil:
	case w.Interrupt != nil && w.Interrupt.Pending():
		return unix.EINTR
	case w.timed() && time.Until(w.Deadline) <= 0:
		return unix.ETIMEDOUT
	}
	return nil
}

// milliseconds is the time left, rounded up, in the form that poll takes.
func (w *Wait) milliseconds() int {
	if !w.timed() {
		return -1
	}
	return int(max(0, min(time.Until(w.Deadline)/time.Millisecond+1, math.MaxInt32)))
}

// Readable blocks until a read of the descriptor fd would not.
func (w *Wait) Readable(fd int) error {
	// Most waits are over in a moment, and then need no pipe to be woken by.
	if w.timed() && pollOne(fd, unix.POLLIN, 0) || !w.timed() && w.interruptible() && pollOne(fd, unix.POLLIN, 1) {
		return nil
	}
	fds := [2]unix.PollFd{{Fd: int32(fd), Events: unix.POLLIN}, {Fd: -1, Events: unix.POLLIN}}
	if w.interruptible() {
		r, bell, err := newPipe()
		if err != nil {
			return err
		}
		defer unix.Close(r)
		defer unix.Close(bell)
		fds[1].Fd = int32(r)
		waker := &pipeWaker{fd: bell}
		w.Interrupt.Watch(waker)
		defer w.Interrupt.Unwatch(waker)
	}
	for {
		if err := w.over(); err != nil {
			return err
		}
		if _, err := unix.Poll(fds[:], w.milliseconds()); err != nil && err != unix.EINTR {
			return err
		}
		if fds[0].Revents != 0 {
			return nil
		}
		if fds[1].Revents != 0 {
			var rings [64]byte
			unix.Read(int(fds[1].Fd), rings[:])
		}
	}
}

// A pipeWaker ends a poll by making a pipe readable.
type pipeWaker struct{ fd int }

func (p *pipeWaker) Wake() {
	if pollOne(p.fd, unix.POLLOUT, 0) {
		unix.Write(p.fd, []byte{0})
	}
}
