package stream

import (
	"io"
	"io/fs"
	"sync"
	"syscall"

	"bysh/runtime/fd"
	"bysh/runtime/proc"
)

// Loan is a shell's standard descriptors in the hands of Go code, which may keep them for longer than it should.
type Loan struct {
	mu     sync.Mutex
	files  [3]*fd.File
	ended  bool
	recall proc.Inbox // interrupts a read
}

// Lend lends descriptors 0, 1 and 2, which must stay as they are until End.
func Lend(files *fd.Table) *Loan {
	return &Loan{files: [...]*fd.File{files.Get(0), files.Get(1), files.Get(2)}}
}

// End makes every read fail, also one that is waiting, and every later write.
func (l *Loan) End() {
	l.mu.Lock()
	l.ended = true
	l.mu.Unlock()
	l.recall.Post(syscall.SIGKILL)
}

// Stream returns one of the descriptors.
func (l *Loan) Stream(number int) io.ReadWriter { return borrowed{l, number} }

type borrowed struct {
	*Loan
	number int
}

// hold returns the file, for the caller to release.
func (b borrowed) hold() (*fd.File, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	switch {
	case b.ended:
		return nil, fs.ErrClosed
	case b.files[b.number] == nil:
		return nil, syscall.EBADF
	}
	return b.files[b.number].Retain(), nil
}

func (b borrowed) Read(p []byte) (int, error) {
	file, err := b.hold()
	if err != nil {
		return 0, err
	}
	defer file.Release()
	n, err := file.ReadWait(p, &fd.Wait{Interrupt: &b.recall})
	if err == syscall.EINTR {
		err = fs.ErrClosed
	}
	return n, err
}

func (b borrowed) Write(p []byte) (int, error) {
	file, err := b.hold()
	if err != nil {
		return 0, err
	}
	defer file.Release()
	if err := file.Write(p); err != nil {
		return 0, err
	}
	return len(p), nil
}
