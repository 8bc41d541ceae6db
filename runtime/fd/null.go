package fd

import (
	"bysh/runtime/internal/calls"
	"io"
	"sync"

	"golang.org/x/sys/unix"
)

// null is /dev/null. Scripts redirect to it so often that it is worth opening
// only for a program.
type null struct {
	file File
	mu   sync.Mutex
	mode int
}

// Null returns /dev/null, open with O_RDONLY, O_WRONLY or O_RDWR.
func Null(mode int) *File {
	n := &null{mode: mode}
	return n.file.initMemory(n)
}

func (n *null) read(dst []byte, _, _ int, _ *Wait) ([]byte, error) {
	if n.mode == unix.O_WRONLY {
		return dst, unix.EBADF
	}
	return dst, io.EOF
}

func (n *null) write(p []byte) ([]byte, error) {
	if n.mode == unix.O_RDONLY {
		return p, unix.EBADF
	}
	return nil, nil
}

func (n *null) realize() error {
	n.mu.Lock()
	defer n.mu.Unlock()
	if n.file.descriptor() >= 0 {
		return nil
	}
	fd, err := openAt(unix.AT_FDCWD, "/dev/null", n.mode, 0)
	calls.NoteOpen("/dev/null", n.mode, fd, err)
	if err == nil {
		n.file.setDescriptor(fd)
	}
	return err
}

func (*null) ready() bool       { return true }
func (n *null) accessMode() int { return n.mode }
func (n *null) close()          { n.file.closeDescriptor() }
