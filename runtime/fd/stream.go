package fd

import (
	"io"
	"sync"

	"golang.org/x/sys/unix"
)

const streamBlock = 32 << 10

type reader struct {
	file   File
	mu     sync.Mutex
	source io.Reader
}

// FromReader returns a file that yields what r does. From its first use a
// goroutine copies r into a pipe, so that reads can be interrupted; it ends
// when r does, or at its next write after the file is closed.
func FromReader(r io.Reader) *File {
	s := &reader{source: r}
	return s.file.initMemory(s)
}

func (s *reader) realize() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.file.descriptor() >= 0 {
		return nil
	}
	r, w, err := newPipe()
	if err != nil {
		return err
	}
	s.file.becomePipe(r)
	go s.feed(w)
	return nil
}

func (s *reader) feed(w int) {
	defer unix.Close(w)
	block := make([]byte, streamBlock)
	for {
		n, err := s.source.Read(block)
		if writeAll(w, block[:n]) != nil || err != nil {
			return
		}
	}
}

func (s *reader) read(dst []byte, _, _ int, _ *Wait) ([]byte, error) {
	if err := s.realize(); err != nil {
		return dst, err
	}
	return dst, errReal
}

func (s *reader) ready() bool                  { return s.realize() != nil }
func (*reader) write(p []byte) ([]byte, error) { return p, unix.EBADF }
func (*reader) accessMode() int                { return unix.O_RDONLY }
func (s *reader) close()                       { s.file.closeDescriptor() }

type writer struct {
	file   File
	mu     sync.Mutex
	sink   io.Writer
	copied sync.WaitGroup
}

// FromWriter returns a file that writes to w, one call at a time. Once a
// program has used the file, a goroutine copies to w from a pipe, and the last
// Release waits until every process has closed that pipe.
func FromWriter(w io.Writer) *File {
	s := &writer{sink: w}
	return s.file.initMemory(s)
}

func (s *writer) write(p []byte) ([]byte, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.file.descriptor() >= 0 {
		return p, errReal
	}
	switch _, err := s.sink.Write(p); err {
	case nil:
		return nil, nil
	case io.ErrClosedPipe:
		return p, unix.EPIPE
	default:
		return p, unix.EIO
	}
}

func (s *writer) realize() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.file.descriptor() >= 0 {
		return nil
	}
	r, w, err := newPipe()
	if err != nil {
		return err
	}
	s.file.becomePipe(w)
	s.copied.Go(func() { s.drain(r) })
	return nil
}

func (s *writer) drain(r int) {
	defer unix.Close(r)
	block := make([]byte, streamBlock)
	for {
		n, err := readSome(r, block)
		if err == nil {
			_, err = s.sink.Write(block[:n])
		}
		if err != nil {
			return
		}
	}
}

func (s *writer) close() {
	s.file.closeDescriptor()
	s.copied.Wait()
}

func (*writer) ready() bool     { return false }
func (*writer) accessMode() int { return unix.O_WRONLY }

func (*writer) read(dst []byte, _, _ int, _ *Wait) ([]byte, error) { return dst, unix.EBADF }
