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

	copying sync.Mutex // held from reading the pipe until the sink has the bytes
	pipe    int        // its reading end, or -1
	block   []byte
}

// FromWriter returns a file that writes to w, one call at a time. Once a
// program has used the file, a goroutine copies to w from a pipe, and the last
// Release waits until every process has closed that pipe. If w has a method
// SetFlush, it is given a function that copies all that is in the pipe now.
func FromWriter(w io.Writer) *File {
	s := &writer{sink: w, pipe: -1}
	if sink, ok := w.(interface{ SetFlush(func()) }); ok {
		sink.SetFlush(s.flush)
	}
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
	s.copying.Lock()
	s.pipe, s.block = r, make([]byte, streamBlock)
	s.copying.Unlock()
	s.copied.Go(func() { s.drain(r) })
	return nil
}

func (s *writer) drain(r int) {
	for open := true; open; {
		pollOne(r, unix.POLLIN, -1)
		s.copying.Lock()
		if _, open = s.copyBlock(); !open {
			unix.Close(r)
			s.pipe = -1
		}
		s.copying.Unlock()
	}
}

// copyBlock copies from the pipe without waiting for it.
func (s *writer) copyBlock() (n int, open bool) {
	if !pollOne(s.pipe, unix.POLLIN, 0) {
		return 0, true
	}
	n, err := readSome(s.pipe, s.block)
	if err == nil {
		_, err = s.sink.Write(s.block[:n])
	}
	return n, err == nil
}

func (s *writer) flush() {
	const largestPipe = 1 << 20 // a job may write for ever
	s.copying.Lock()
	defer s.copying.Unlock()
	for copied := 0; s.pipe >= 0 && copied < largestPipe; {
		n, open := s.copyBlock()
		if n == 0 || !open {
			return
		}
		copied += n
	}
}

func (s *writer) close() {
	s.file.closeDescriptor()
	s.copied.Wait()
}

func (*writer) ready() bool     { return false }
func (*writer) accessMode() int { return unix.O_WRONLY }

func (*writer) read(dst []byte, _, _ int, _ *Wait) ([]byte, error) { return dst, unix.EBADF }
