package fd

import (
	"bytes"
	"strings"
	"testing"

	"golang.org/x/sys/unix"
)

func TestWriteToPipeWithoutReader(t *testing.T) {
	for _, real := range []bool{false, true} {
		r, w := Pipe()
		if real {
			kernel(t, r)
		}
		go func() {
			line(t, r)
			r.Release()
		}()
		equal(t, w.WriteString(strings.Repeat("y\n", 1<<20)), error(unix.EPIPE))
		w.Release()
	}
}

func TestWrongDirection(t *testing.T) {
	r, w := Pipe()
	equal(t, r.WriteString("x"), error(unix.EBADF))
	equal(t, Text("").WriteString("x"), error(unix.EBADF))
	equal(t, Null(unix.O_RDONLY).WriteString("x"), error(unix.EBADF))
	_, err := w.ReadUntil(nil, '\n', 0, nil)
	equal(t, err, error(unix.EBADF))
}

func TestCaptureKeepsOrder(t *testing.T) {
	before, big := openDescriptors(), numbers(0, 50000)
	var c Capture
	for range 3 {
		f := c.Open()
		f.WriteString("builtin ")
		program := asProgram(t, f)
		program.WriteString(big)
		f.WriteString(big)
		f.Release()
		go func() {
			program.WriteString("late")
			program.Release()
		}()
		equal(t, string(c.Finish()), "builtin "+big+big+"late")

		f = c.Open()
		c.LastProgram()
		last := asProgram(t, f)
		equal(t, c.claimed, false)
		go func() {
			last.WriteString(big)
			last.Release()
		}()
		f.Release()
		equal(t, string(c.Finish()), big)
	}
	equal(t, openDescriptors(), before)
}

func TestSubstitutionDoesNotAllocate(t *testing.T) {
	var parent, child Table
	var c Capture
	parent.Set(0, Text(""))
	parent.Set(12, Null(unix.O_RDWR))
	equal(t, testing.AllocsPerRun(100, func() {
		child.Derive(&parent)
		child.Set(1, c.Open())
		child.Get(1).WriteString("hello\n")
		child.Close()
		c.Finish()
	}), 0)
}

func TestWriterKeepsOrder(t *testing.T) {
	var out bytes.Buffer
	f := FromWriter(&out)
	f.WriteString("a")
	equal(t, out.String(), "a")
	program := asProgram(t, f)
	program.WriteString("b")
	program.Release()
	f.WriteString("c")
	f.Release()
	equal(t, out.String(), "abc")
}

func TestLargeTextIsPrivate(t *testing.T) {
	f := Text(numbers(0, 50000))
	defer f.Release()
	var st unix.Stat_t
	check(t, unix.Fstat(kernel(t, f), &st))
	equal(t, st.Mode&0o777, 0o600)
	equal(t, st.Nlink, 0)
}

func TestLastReleaseCloses(t *testing.T) {
	r, w := Pipe()
	var parent, child Table
	parent.Set(10, w)
	child.Derive(&parent)
	equal(t, child.FreeFrom(10), 11)
	old := child.Swap(10, nil)
	equal(t, child.Get(10), nil)
	equal(t, parent.Get(10), w)
	child.Set(10, old)
	parent.Close()
	equal(t, r.Ready(), false)
	child.Close()
	equal(t, rest(t, r), "")
}

func TestInheritedSkipsCloseOnExec(t *testing.T) {
	ours := open(t, tempFile(t, "inherited\n"), unix.O_RDONLY)
	defer ours.Release()
	n, err := unix.FcntlInt(uintptr(ours.descriptor()), unix.F_DUPFD, 200)
	check(t, err)
	table := Inherited()
	equal(t, table.Get(ours.descriptor()), nil)
	equal(t, line(t, table.Get(n)), "inherited\n")
	table.Set(n, nil)
	_, err = unix.FcntlInt(uintptr(n), unix.F_GETFD, 0)
	equal(t, err, error(unix.EBADF))
}

func BenchmarkSubstitution(b *testing.B) {
	var parent, child Table
	var c Capture
	for n := range 3 {
		parent.Set(n, Null(unix.O_RDWR))
	}
	for b.Loop() {
		child.Derive(&parent)
		child.Set(1, c.Open())
		child.Get(1).WriteString("hello\n")
		child.Close()
		c.Finish()
	}
}
