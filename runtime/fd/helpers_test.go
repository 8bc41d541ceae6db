package fd

import (
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"golang.org/x/sys/unix"
)

var here *Dir

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func equal[T comparable](t testing.TB, got, want T) {
	t.Helper()
	if got != want {
		t.Fatalf("got %.200v, want %.200v", any(got), any(want))
	}
}

func numbers(from, to int) string {
	var b strings.Builder
	for i := from; i < to; i++ {
		b.WriteString(strconv.Itoa(i) + "\n")
	}
	return b.String()
}

func tempFile(t testing.TB, content string) string {
	path := filepath.Join(t.TempDir(), "file")
	check(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}

func open(t testing.TB, path string, flags int) *File {
	t.Helper()
	f, err := here.Open(path, flags, InheritedUmask, nil)
	check(t, err)
	return f
}

func line(t testing.TB, f *File) string {
	t.Helper()
	got, err := f.ReadUntil(nil, '\n', 0, nil)
	if err != io.EOF {
		check(t, err)
	}
	return string(got)
}

func kernel(t testing.TB, f *File) int {
	t.Helper()
	fd, err := f.Kernel()
	check(t, err)
	return fd
}

// asProgram returns a copy of f's descriptor, as a child would have.
func asProgram(t testing.TB, f *File) *File {
	t.Helper()
	copied, err := Dup(kernel(t, f))
	check(t, err)
	return copied
}

// rest reads f to its end and releases it.
func rest(t testing.TB, f *File) string {
	t.Helper()
	defer f.Release()
	got, err := f.ReadAll(nil, nil)
	check(t, err)
	return string(got)
}

func openDescriptors() (n int) {
	for fd := range 256 {
		if _, err := unix.FcntlInt(uintptr(fd), unix.F_GETFD, 0); err == nil {
			n++
		}
	}
	return n
}

// ringer is an Interrupter that interrupts as soon as it is watched.
type ringer struct {
	rung  atomic.Bool
	woken sync.WaitGroup
}

func (r *ringer) Armed() bool   { return true }
func (r *ringer) Pending() bool { return r.rung.Load() }
func (r *ringer) Unwatch(Waker) { r.woken.Wait() }
func (r *ringer) Watch(w Waker) {
	r.woken.Go(func() {
		r.rung.Store(true)
		w.Wake()
	})
}
