// Package stream makes a Go program's readers and writers the standard descriptors of a script.
package stream

import (
	"io"
	"sync"
	"syscall"

	"bysh/runtime/fd"
)

// Open fills descriptors 0, 1 and 2. Nothing is written once shut has returned.
func Open(files *fd.Table, stdin io.Reader, stdout, stderr io.Writer) (shut func()) {
	var out, errs gate
	if stdin != nil {
		files.Set(0, fd.FromReader(stdin))
	} else {
		files.Set(0, fd.Null(syscall.O_RDONLY))
	}
	files.Set(1, out.open(stdout))
	if sameWriter(stdout, stderr) {
		files.Set(2, files.Get(1).Retain())
	} else {
		files.Set(2, errs.open(stderr))
	}
	return func() {
		errs.shut()
		out.shut()
	}
}

// gate passes output on until it is shut, since a process can outlive the run that started it.
type gate struct {
	mu sync.Mutex
	to io.Writer
}

func (g *gate) Write(p []byte) (int, error) {
	g.mu.Lock()
	defer g.mu.Unlock()
	if g.to == nil {
		return 0, io.ErrClosedPipe
	}
	return g.to.Write(p)
}

func (g *gate) shut() {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.to = nil
}

func (g *gate) open(to io.Writer) *fd.File {
	g.to = to
	if to == nil {
		return fd.Null(syscall.O_WRONLY)
	}
	return fd.FromWriter(g)
}

func sameWriter(a, b io.Writer) (same bool) {
	defer func() { _ = recover() }() // some types cannot be compared
	return a == b
}
