package fd

import (
	"time"

	"golang.org/x/sys/unix"
)

func (d *Dir) isFIFO(path string) bool {
	var st unix.Stat_t
	return d.Stat(path, &st, nil) == nil && st.Mode&unix.S_IFMT == unix.S_IFIFO
}

// A channelWaker wakes a goroutine that receives from it, now or the next time.
type channelWaker chan struct{}

func (c channelWaker) Wake() {
	select {
	case c <- struct{}{}:
	default:
	}
}

// openFIFO opens a named pipe in another goroutine, because nothing can
// interrupt the system call, and O_NONBLOCK would change what it means.
func (d *Dir) openFIFO(path string, flags int, wait *Wait) (int, error) {
	type result struct {
		fd  int
		err error
	}
	done, wake := make(chan result, 1), make(channelWaker, 1)
	if wait.interruptible() {
		wait.Interrupt.Watch(wake)
		defer wait.Interrupt.Unwatch(wake)
	}
	if wait.timed() {
		StartPoller()
		defer time.AfterFunc(time.Until(wait.Deadline), wake.Wake).Stop()
	}
	d.Retain()
	go func() {
		defer d.Release()
		fd, err := openAt(d.Fd(), path, flags&^unix.O_CREAT, 0)
		done <- result{fd, err}
	}()
	reason := wait.over()
	for ; reason == nil; reason = wait.over() {
		select {
		case r := <-done:
			return r.fd, r.err
		case <-wake:
		}
	}
	select {
	case r := <-done:
		return r.fd, r.err
	default:
	}
	// End the attempt by being its other end. Left waiting, it would take the
	// place of the next real user of the pipe.
	other, err := openAt(d.Fd(), path, unix.O_RDWR|unix.O_NONBLOCK, 0)
	discard := func() {
		if r := <-done; r.err == nil {
			unix.Close(r.fd)
		}
	}
	if err != nil || !d.isFIFO(path) {
		go discard()
	} else {
		discard()
	}
	if err == nil {
		unix.Close(other)
	}
	return -1, reason
}
