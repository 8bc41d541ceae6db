package fd

import (
	"bytes"
	"io"
	"math"
	"slices"

	"golang.org/x/sys/unix"
)

// noDelim matches no byte.
const noDelim = -1

// span returns the start of p, up to and including delim and at most limit bytes.
func span(p []byte, delim, limit int) []byte {
	p = p[:min(len(p), limit)]
	if delim != noDelim {
		if i := bytes.IndexByte(p, byte(delim)); i >= 0 {
			return p[:i+1]
		}
	}
	return p
}

// ReadUntil appends bytes to dst up to and including delim, or until it has
// appended limit bytes, if limit is above 0. What follows is left for the next
// reader, even if that is another process.
//
// If it stops for another reason it returns what it has with io.EOF,
// ETIMEDOUT, EINTR (a signal is pending: run its trap and call again) or the
// error from the kernel.
func (f *File) ReadUntil(dst []byte, delim byte, limit int, wait *Wait) ([]byte, error) {
	if limit <= 0 {
		limit = math.MaxInt
	}
	for {
		start := len(dst)
		var err error = errReal
		if f.descriptor() < 0 && f.memory != nil {
			dst, err = f.memory.read(dst, int(delim), limit, wait)
		}
		if err == errReal {
			dst, err = f.readPiece(dst, int(delim), limit, wait)
		}
		limit -= len(dst) - start
		if err != nil || limit == 0 || dst[len(dst)-1] == delim {
			return dst, err
		}
		// Input that never blocks and never ends, such as /dev/zero, must not outlast the wait.
		if err := wait.over(); err != nil {
			return dst, err
		}
	}
}

// Read reads as an io.Reader does, with no read-ahead.
func (f *File) Read(p []byte) (int, error) { return f.ReadWait(p, nil) }

// ReadWait is Read with a limit on blocking.
func (f *File) ReadWait(p []byte, wait *Wait) (int, error) {
	if len(p) == 0 {
		return 0, nil
	}
	if f.descriptor() < 0 && f.memory != nil {
		if got, err := f.memory.read(p[:0], noDelim, len(p), wait); err != errReal {
			return len(got), err
		}
	}
	if f.reading.Load() {
		if n := f.readBuffered(p); n > 0 {
			return n, nil
		}
	}
	return readWaiting(f.descriptor(), p, wait)
}

func readWaiting(fd int, p []byte, wait *Wait) (int, error) {
	if wait.limited() && fd >= 0 {
		if err := wait.Readable(fd); err != nil {
			return 0, err
		}
	}
	return readSome(fd, p)
}

// ReadAll appends the rest of the file to dst. Reaching the end is no error.
func (f *File) ReadAll(dst []byte, wait *Wait) ([]byte, error) {
	for {
		dst = withRoom(dst)
		n, err := f.ReadWait(dst[len(dst):cap(dst)], wait)
		dst = dst[:len(dst)+n]
		if err == io.EOF {
			return dst, nil
		}
		if err == nil {
			err = wait.over()
		}
		if err != nil {
			return dst, err
		}
	}
}

// ReadRoom is the spare capacity that lets ReadAll find the end of a file without growing its buffer.
const ReadRoom = 512

// withRoom returns buf with spare capacity for a read, doubling it when full.
func withRoom(buf []byte) []byte {
	if cap(buf)-len(buf) >= ReadRoom {
		return buf
	}
	return slices.Grow(buf, max(len(buf), 2048))
}

// Ready reports whether a read would return at once, with data or at the end.
func (f *File) Ready() bool {
	if f.descriptor() < 0 && f.memory != nil {
		if ready := f.memory.ready(); f.descriptor() < 0 {
			return ready
		}
	}
	f.mu.Lock()
	f.settle()
	kept := f.ahead != nil && len(f.ahead.unread()) > 0
	f.mu.Unlock()
	return kept || pollOne(f.descriptor(), unix.POLLIN, 0)
}

// readFile returns the text of a small system file, or "" if there is none.
func readFile(path string) string {
	fd, err := openAt(unix.AT_FDCWD, path, unix.O_RDONLY, 0)
	if err != nil {
		return ""
	}
	f := own(fd)
	defer f.Release()
	text, _ := f.ReadAll(nil, nil)
	return string(text)
}
