package fd

import (
	"io"
	"sync"
	"time"

	"golang.org/x/sys/unix"
)

const (
	// atomicWrite is the size up to which writes to a pipe are never interleaved.
	atomicWrite = 4096
	// wakeRoom is the room a blocked writer is woken for. Waking it for each
	// line would switch goroutines for each line.
	wakeRoom = 2 * atomicWrite
)

type pipe struct {
	mu      sync.Mutex
	changed sync.Cond
	data    []byte
	start   int // data[start:] is unread
	blocked int // writers waiting for room
	real    bool
	r, w    pipeEnd
}

type pipeEnd struct {
	file   File
	pipe   *pipe
	closed bool
}

// Pipe returns the ends of a pipe that lives in memory. When a program needs
// either end, both become a real pipe with the same content.
func Pipe() (r, w *File) {
	p := new(pipe)
	p.changed.L = &p.mu
	p.r.pipe, p.w.pipe = p, p
	return p.r.file.initMemory(&p.r), p.w.file.initMemory(&p.w)
}

func (p *pipe) room() int { return pipeCapacity - (len(p.data) - p.start) }

// readable reports whether a read has no reason to block.
func (p *pipe) readable() bool { return p.start < len(p.data) || p.w.closed || p.real }

func (p *pipe) Wake() {
	p.mu.Lock()
	p.changed.Broadcast()
	p.mu.Unlock()
}

// awaitData blocks until the pipe is readable. The caller does not hold p.mu.
func (p *pipe) awaitData(wait *Wait) error {
	if wait.interruptible() {
		wait.Interrupt.Watch(p)
		defer wait.Interrupt.Unwatch(p)
	}
	if wait.timed() {
		StartPoller()
		defer time.AfterFunc(time.Until(wait.Deadline), p.Wake).Stop()
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	for !p.readable() {
		if err := wait.over(); err != nil {
			return err
		}
		p.changed.Wait()
	}
	return nil
}

func (e *pipeEnd) read(dst []byte, delim, limit int, wait *Wait) ([]byte, error) {
	p := e.pipe
	if e != &p.r {
		return dst, unix.EBADF
	}
	for p.mu.Lock(); !p.readable(); p.mu.Lock() {
		p.mu.Unlock()
		if err := p.awaitData(wait); err != nil {
			return dst, err
		}
	}
	defer p.mu.Unlock()
	if p.real {
		return dst, errReal
	}
	if p.start == len(p.data) {
		return dst, io.EOF
	}
	piece := span(p.data[p.start:], delim, limit)
	p.start += len(piece)
	if p.blocked > 0 && p.room() >= wakeRoom {
		p.changed.Broadcast()
	}
	return append(dst, piece...), nil
}

func (e *pipeEnd) write(rest []byte) ([]byte, error) {
	p := e.pipe
	if e != &p.w {
		return rest, unix.EBADF
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	for len(rest) > 0 {
		switch {
		case p.real:
			return rest, errReal
		case p.r.closed:
			return rest, unix.EPIPE
		case p.room() < min(len(rest), atomicWrite):
			p.blocked++
			if p.blocked == 1 && p.r.file.awaited.Load() { // a reader that waits for the end must give up
				p.changed.Broadcast()
			}
			p.changed.Wait()
			p.blocked--
		default:
			if 2*p.start >= len(p.data) {
				p.data, p.start = append(p.data[:0], p.data[p.start:]...), 0
			}
			n := min(len(rest), p.room())
			p.data, rest = append(p.data, rest[:n]...), rest[n:]
			p.changed.Broadcast()
		}
	}
	return nil, nil
}

func (e *pipeEnd) ready() bool {
	e.pipe.mu.Lock()
	defer e.pipe.mu.Unlock()
	return e.pipe.readable()
}

func (e *pipeEnd) accessMode() int {
	if e == &e.pipe.r {
		return unix.O_RDONLY
	}
	return unix.O_WRONLY
}

func (e *pipeEnd) realize() error { return e.pipe.realize(false) }

// realize gives both ends descriptors. If the pipe is to last, they are out of the script's way.
func (p *pipe) realize(lasts bool) error {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.real {
		return nil
	}
	unread := p.data[p.start:]
	r, w, err := filledPipe(unread)
	if err == unix.ENOMEM {
		r, w, err = overfilledPipe(unread, p.w.closed)
	}
	if err != nil {
		return err
	}
	if lasts {
		r, w = SetAside(r), SetAside(w)
	}
	p.r.adopt(r)
	p.w.adopt(w)
	p.real, p.data, p.start = true, nil, 0
	p.changed.Broadcast()
	return nil
}

func (e *pipeEnd) adopt(fd int) {
	switch {
	case fd < 0:
	case e.closed:
		closeNumber(fd)
	default:
		e.file.setDescriptor(fd)
	}
}

func (e *pipeEnd) close() {
	e.pipe.mu.Lock()
	e.closed = true
	e.pipe.changed.Broadcast()
	e.pipe.mu.Unlock()
	e.file.closeDescriptor()
}
