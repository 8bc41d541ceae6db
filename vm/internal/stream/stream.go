// Package stream makes a Go program's readers and writers the standard descriptors of a script, and the other way round.
package stream

import (
	"io"
	"sync"
	"syscall"

	"bysh/runtime/fd"
)

// Set is the output of one shell. It starts out held.
type Set struct {
	out, errs gate
	files     [2]*fd.File
}

// Open fills descriptors 0, 1 and 2.
func Open(files *fd.Table, stdin io.Reader, stdout, stderr io.Writer) *Set {
	s := new(Set)
	if stdin != nil {
		files.Set(0, fd.FromReader(stdin))
	} else {
		files.Set(0, fd.Null(syscall.O_RDONLY))
	}
	files.Set(1, s.out.open(stdout))
	if sameWriter(stdout, stderr) {
		files.Set(2, files.Get(1).Retain())
	} else {
		files.Set(2, s.errs.open(stderr))
	}
	s.files = [...]*fd.File{files.Get(1).Retain(), files.Get(2).Retain()}
	return s
}

// Close waits until every process has closed the output. The shell must have closed all its descriptors, since such a
// process may be reading from one.
func (s *Set) Close() {
	for _, file := range s.files {
		file.Release()
	}
}

// Pass lets output through to the writers.
func (s *Set) Pass() { s.set(passing) }

// Hold makes it wait for Pass.
func (s *Set) Hold() { s.set(holding) }

// Drop throws it away.
func (s *Set) Drop() { s.set(dropping) }

// Refuse makes it fail, since a process can outlive the run that started it.
func (s *Set) Refuse() { s.set(refusing) }

// Flush passes on all that programs have written so far.
func (s *Set) Flush() {
	for _, g := range [...]*gate{&s.out, &s.errs} {
		if g.flush != nil {
			g.flush()
		}
	}
}

// set returns once no call of a writer is under way.
func (s *Set) set(state state) {
	for _, g := range [...]*gate{&s.errs, &s.out} {
		g.mu.Lock()
		g.state = state
		g.mu.Unlock()
		g.changed.Broadcast()
	}
}

type state uint8

const (
	holding state = iota
	passing
	dropping
	refusing
)

type gate struct {
	mu      sync.Mutex
	changed sync.Cond
	state   state
	to      io.Writer
	flush   func()
}

func (g *gate) Write(p []byte) (int, error) {
	g.mu.Lock()
	defer g.mu.Unlock()
	for g.state == holding {
		g.changed.Wait()
	}
	switch g.state {
	case dropping:
		return len(p), nil
	case refusing:
		return 0, io.ErrClosedPipe
	}
	return g.to.Write(p)
}

// SetFlush is called by fd.FromWriter.
func (g *gate) SetFlush(flush func()) { g.flush = flush }

func (g *gate) open(to io.Writer) *fd.File {
	g.to, g.changed.L = to, &g.mu
	if to == nil {
		return fd.Null(syscall.O_WRONLY)
	}
	return fd.FromWriter(g)
}

func sameWriter(a, b io.Writer) (same bool) {
	defer func() { _ = recover() }() // some types cannot be compared
	return a == b
}
