package fd

import (
	"io"
	"strconv"
	"sync"
	"time"

	"golang.org/x/sys/unix"
)

type text struct {
	file File
	mu   sync.Mutex
	rest []byte
}

// Text returns a file from which s can be read: a here-document or a snapshot.
// For a program it becomes a pipe if it fits in one, and otherwise a file that
// has no name.
func Text(s string) *File {
	t := &text{rest: bytesOf(s)}
	return t.file.initMemory(t)
}

func (t *text) read(dst []byte, delim, limit int, _ *Wait) ([]byte, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.file.descriptor() >= 0 {
		return dst, errReal
	}
	if len(t.rest) == 0 {
		return dst, io.EOF
	}
	piece := span(t.rest, delim, limit)
	t.rest = t.rest[len(piece):]
	return append(dst, piece...), nil
}

func (t *text) realize() error {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.file.descriptor() >= 0 {
		return nil
	}
	if len(t.rest) <= pipeCapacity {
		if r, w, err := filledPipe(t.rest); err == nil {
			closeNumber(w)
			t.file.becomePipe(r)
			return nil
		}
	}
	fd, err := filledFile(t.rest)
	if err == nil {
		t.file.setDescriptor(fd)
	}
	return err
}

// filledFile returns a file that has no name, from which content can be read.
func filledFile(content []byte) (int, error) {
	fd, err := anonymousFile()
	if err != nil {
		return -1, err
	}
	unix.Fchmod(fd, 0o600)
	err = writeAll(fd, content)
	if err == nil {
		_, err = unix.Seek(fd, 0, io.SeekStart)
	}
	if err != nil {
		unix.Close(fd)
		return -1, err
	}
	return fd, nil
}

func (*text) write(p []byte) ([]byte, error) { return p, unix.EBADF }
func (*text) ready() bool                    { return true }
func (*text) accessMode() int                { return unix.O_RDONLY }
func (t *text) close()                       { t.file.closeDescriptor() }

// unlinkedFile makes a private temporary file and removes its name.
func unlinkedFile() (int, error) {
	for {
		name := "/tmp/bysh-" + strconv.Itoa(unix.Getpid()) + "-" + strconv.FormatInt(time.Now().UnixNano(), 36)
		fd, err := openAt(unix.AT_FDCWD, name, unix.O_RDWR|unix.O_CREAT|unix.O_EXCL, 0o600)
		if err == nil {
			unix.Unlink(name)
		}
		if err != unix.EEXIST {
			return fd, err
		}
	}
}
