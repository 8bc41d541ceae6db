package replay

// Standard output and error are one pipe, which keeps them in order. A file would not do: >/dev/stderr empties it.

import (
	"syscall"

	"golang.org/x/sys/unix"

	"bysh/runtime/fd"
)

type outputPipe struct {
	reader  int
	buffer  []byte
	kept    []byte
	dropped int // bytes beyond the limit
}

func newOutputPipe() (pipe *outputPipe, writer *fd.File, err error) {
	var ends [2]int
	if err := unix.Pipe(ends[:]); err != nil {
		return nil, nil, err
	}
	const largestPipe = 1 << 20 // so that one read empties it
	pipe = &outputPipe{reader: setAside(ends[0]), buffer: make([]byte, largestPipe)}
	return pipe, fd.New(setAside(ends[1])), unix.SetNonblock(pipe.reader, true)
}

// setAside keeps a descriptor from programs, and from the numbers that scripts use.
func setAside(descriptor int) int {
	unix.CloseOnExec(descriptor)
	return fd.SetAside(descriptor)
}

func (p *outputPipe) await() {
	_, _ = unix.Poll([]unix.PollFd{{Fd: int32(p.reader), Events: unix.POLLIN}}, -1) // after a signal, drain finds nothing
}

// drain takes what the pipe holds, and reports whether more may come.
func (p *outputPipe) drain() bool {
	size, err := unix.Read(p.reader, p.buffer)
	if size <= 0 {
		return err == unix.EAGAIN || err == unix.EINTR
	}
	fits := min(size, mostOutputBytes-len(p.kept))
	p.kept = append(p.kept, p.buffer[:fits]...)
	p.dropped += size - fits
	return true
}

// leaveToJobs gives the pipe another reader if a job still holds it, or that job would die of SIGPIPE.
func (p *outputPipe) leaveToJobs() {
	if !p.drain() {
		return
	}
	null, err := unix.Open("/dev/null", unix.O_WRONLY|unix.O_CLOEXEC, 0)
	if err != nil || unix.SetNonblock(p.reader, false) != nil {
		return
	}
	defer unix.Close(null)
	attributes := &syscall.ProcAttr{
		Dir:   "/",
		Files: []uintptr{uintptr(p.reader), uintptr(null), uintptr(null)},
		Sys:   &syscall.SysProcAttr{Setsid: true},
	}
	_, _ = syscall.ForkExec("/bin/cat", []string{"cat"}, attributes) // the page is whole even if this fails
}
