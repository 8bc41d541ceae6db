package fd

// A utility that the shell runs itself may yet have to be started as a program. So it looks at its input without
// taking it, and writes its output whole or not at all.

import (
	"io"
	"runtime"
	"slices"
	"time"

	"golang.org/x/sys/unix"
)

// Peek appends the rest of f to dst, and takes nothing. It never waits. The error is EAGAIN for a pipe that may still
// be written to, EFBIG if there are more than limit bytes, and ENOTSUP for a terminal, a device or a named pipe.
// With EFBIG, a regular file still gives its first limit bytes.
func (f *File) Peek(dst []byte, limit int) (out []byte, seekable bool, err error) {
	if f.descriptor() < 0 {
		out, err = f.peekMemory(dst, limit)
		if err != errReal {
			return out, false, err
		}
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	f.settle()
	f.identify()
	switch {
	case f.ahead != nil && len(f.ahead.unread()) > 0:
	case f.format == unix.S_IFREG:
		out, err = peekFile(f.descriptor(), dst, limit)
		return out, true, err
	case f.format == unix.S_IFIFO && !f.named:
		out, err = peekPipe(f.descriptor(), dst, limit)
		return out, false, err
	case f.format == unix.S_IFCHR && isNullDevice(f.descriptor()):
		return dst, false, nil
	}
	return dst, false, unix.ENOTSUP
}

func (f *File) peekMemory(dst []byte, limit int) ([]byte, error) {
	var rest []byte
	switch m := f.memory.(type) {
	case *null:
		if m.mode == unix.O_WRONLY {
			return dst, unix.EBADF
		}
	case *text:
		m.mu.Lock()
		defer m.mu.Unlock()
		rest, limit = m.rest, min(limit, pipeCapacity) // a program would get a longer one as a file
	case *pipeEnd:
		p := m.pipe
		p.mu.Lock()
		defer p.mu.Unlock()
		rest = p.data[p.start:]
		switch {
		case m != &p.r:
			return dst, unix.EBADF
		case p.real:
		case p.blocked > 0:
			return dst, unix.EFBIG
		case !p.w.closed && len(rest) <= limit:
			return dst, unix.EAGAIN
		}
	default:
		return dst, unix.ENOTSUP
	}
	switch {
	case f.descriptor() >= 0:
		return dst, errReal
	case len(rest) > limit:
		return dst, unix.EFBIG
	}
	return append(dst, rest...), nil
}

func peekFile(fd int, dst []byte, limit int) ([]byte, error) {
	var st unix.Stat_t
	offset, err := unix.Seek(fd, 0, io.SeekCurrent)
	if err == nil {
		err = unix.Fstat(fd, &st)
	}
	if err != nil || offset > st.Size || st.Size == 0 && isKernelFile(fd) {
		return dst, unix.ENOTSUP
	}
	start, size := len(dst), int(min(st.Size-offset, int64(limit)))
	dst = slices.Grow(dst, size+1)
	n, err := unix.Pread(fd, dst[start:start+size+1], offset)
	switch {
	case err != nil:
		return dst, err
	case n > limit:
		return dst[:start+limit], unix.EFBIG
	case n != size: // it is being written, or is the kernel's
		return dst, unix.ENOTSUP
	}
	return dst[:start+n], nil
}

// isKernelFile reports whether a file's content is made up as it is read, as in /proc.
func isKernelFile(fd int) bool {
	var system unix.Statfs_t
	return unix.Fstatfs(fd, &system) != nil || system.Blocks == 0
}

func isNullDevice(fd int) bool {
	var st unix.Stat_t
	flags, _ := unix.FcntlInt(uintptr(fd), unix.F_GETFL, 0)
	return unix.Fstat(fd, &st) == nil && uint64(st.Rdev) == unix.Mkdev(1, 3) && flags&unix.O_ACCMODE != unix.O_WRONLY
}

func peekPipe(fd int, dst []byte, limit int) ([]byte, error) {
	ended := pollFor(fd, 0, 0)&unix.POLLHUP != 0
	size, err := unix.IoctlGetInt(fd, unix.TIOCINQ)
	var system unix.Statfs_t
	switch {
	case err != nil:
		return dst, err
	case size > limit || !ended && size > pipeCapacity/2:
		return dst, unix.EFBIG
	case unix.Fstatfs(fd, &system) != nil || system.Type != unix.PIPEFS_MAGIC: // a named one can get new writers
		return dst, unix.ENOTSUP
	case !ended:
		return dst, unix.EAGAIN
	case size == 0:
		return dst, nil
	}
	r, w, err := newPipe()
	if err != nil {
		return dst, err
	}
	defer unix.Close(r)
	defer unix.Close(w)
	if n, _ := copyPipe(fd, w, size); n != size {
		return dst, unix.ENOTSUP
	}
	start := len(dst)
	dst = slices.Grow(dst, size)
	if n, _ := readSome(r, dst[start:start+size]); n != size {
		return dst, unix.ENOTSUP
	}
	return dst[:start+size], nil
}

// pollFor returns the events of fd, having waited for some of those wanted, or for a hang-up, at most that long.
func pollFor(fd int, wanted int16, longest time.Duration) int16 {
	fds, timeout := [1]unix.PollFd{{Fd: int32(fd), Events: wanted}}, unix.NsecToTimespec(int64(longest))
	_, _ = unix.Ppoll(fds[:], &timeout, nil) // a signal only shortens the wait
	return fds[0].Revents
}

// How long it pays to wait for the end of a pipe, rather than to start the program that reads it.
const (
	// A program that writes little has ended by then. With a slower one, starting the reader costs nothing, as they overlap.
	firstByteWait = 5 * time.Millisecond
	lastByteWait  = time.Millisecond
	// Builtins are slow only if they wait for input, or if the machine is very busy.
	builtinsWait = 50 * time.Millisecond
	waitStep     = 250 * time.Microsecond
)

// AwaitEnd gives the writers of a pipe a short time to finish. It returns early if the pipe holds more than limit
// bytes, or once giveUp says so. A pipe that has not ended in time is never waited for again.
func (f *File) AwaitEnd(limit int, giveUp func() bool) {
	if f.awaited.Swap(true) {
		return
	}
	if end, ok := f.memory.(*pipeEnd); ok && f.descriptor() < 0 {
		end.pipe.awaitEnd(limit, giveUp)
	}
	fd := f.descriptor()
	if fd < 0 || giveUp() {
		return
	}
	events := int16(0)
	for deadline := time.Now().Add(firstByteWait); events == 0 && time.Now().Before(deadline) && !giveUp(); {
		events = pollFor(fd, unix.POLLIN, 4*waitStep)
	}
	for deadline := time.Now().Add(lastByteWait); events == unix.POLLIN && time.Now().Before(deadline); {
		if size, _ := unix.IoctlGetInt(fd, unix.TIOCINQ); size > min(limit, pipeCapacity/2) {
			return
		}
		events |= pollFor(fd, 0, waitStep)
	}
}

func (p *pipe) awaitEnd(limit int, giveUp func() bool) {
	isSettled := func() bool { return p.w.closed || p.real || p.blocked > 0 || len(p.data)-p.start > limit || giveUp() }
	p.mu.Lock()
	defer p.mu.Unlock()
	started := time.Now()
	for !isSettled() && time.Since(started) < waitStep { // mostly the writer needs just a turn, which is cheaper than a timer
		p.mu.Unlock()
		runtime.Gosched()
		p.mu.Lock()
	}
	if isSettled() {
		return
	}
	StartPoller()
	defer time.AfterFunc(builtinsWait, p.Wake).Stop()
	for !isSettled() && time.Since(started) < builtinsWait {
		p.changed.Wait()
	}
}

// Skip takes bytes that Peek has shown. It overwrites them in peeked.
func (f *File) Skip(peeked []byte, seekable bool) {
	if seekable {
		_, _ = unix.Seek(f.descriptor(), int64(len(peeked)), io.SeekCurrent) // Peek has found that it can
		return
	}
	for len(peeked) > 0 {
		n, err := f.Read(peeked)
		if err != nil { // another reader has been quicker
			return
		}
		peeked = peeked[n:]
	}
}

// TryWrite writes all of p without waiting for a reader, or else writes nothing and returns false.
func (f *File) TryWrite(p []byte) bool {
	if f.descriptor() < 0 && f.memory != nil {
		if end, ok := f.memory.(*pipeEnd); ok && !end.pipe.hasRoom(len(p)) {
			return false
		}
		if _, err := f.memory.write(p); err != errReal {
			return err == nil
		}
	}
	f.Sync()
	f.mu.Lock()
	f.identify()
	format, fd := f.format, f.descriptor()
	f.mu.Unlock()
	if format == unix.S_IFREG {
		defer f.noteChange()
		return writeOrUndo(fd, p)
	}
	if pollFor(fd, unix.POLLOUT, 0) != unix.POLLOUT || len(p) > atomicWrite && len(p) > roomInPipe(fd) {
		return false
	}
	return writeAll(fd, p) == nil
}

func (p *pipe) hasRoom(size int) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.real || size <= p.room()
}

// roomInPipe returns how much surely fits. The kernel counts pages, which may be only half full.
func roomInPipe(fd int) int {
	capacity, err := unix.FcntlInt(uintptr(fd), unix.F_GETPIPE_SZ, 0)
	if err != nil {
		return 0
	}
	queued, err := unix.IoctlGetInt(fd, unix.TIOCINQ)
	if err != nil || queued > 0 {
		return capacity - 2*max(queued, atomicWrite) - atomicWrite
	}
	return capacity
}

// writeOrUndo takes back the part of p that a full disk has let through.
func writeOrUndo(fd int, p []byte) bool {
	n, err := unix.Write(fd, p)
	if err != nil || n == len(p) {
		return err == nil
	}
	var st unix.Stat_t
	start, err := unix.Seek(fd, -int64(n), io.SeekCurrent)
	if err == nil && unix.Fstat(fd, &st) == nil && st.Size == start+int64(n) {
		_ = unix.Ftruncate(fd, start) // the program will fail in the same place
	}
	return false
}
