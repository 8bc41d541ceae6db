package fd

import (
	"slices"

	"golang.org/x/sys/unix"
)

// A Table maps a script's descriptor numbers to files, and holds a reference
// to each. The zero value is empty. It belongs to one goroutine, and is copied
// only with Derive.
type Table struct {
	standard [3]*File
	others   []entry // sorted by number

	// Only the top-level table has these.
	unadopted bool    // inherited descriptors above 2 have not been looked for
	inherited []*File // what the process started with; not counted references
}

type entry struct {
	number int
	file   *File
}

// Inherited returns the table of the descriptors that the process started
// with. Call it once. It makes no system call: descriptors above 2 are looked
// for when first needed, and until then programs inherit them unaided.
//
// If 0, 1 or 2 was closed, the Go runtime has opened /dev/null there, in a way
// that cannot be told from a parent having done so.
func Inherited() Table {
	files := new([3]File)
	t := Table{unadopted: true, inherited: make([]*File, 3)}
	for n := range files {
		f := &files[n]
		f.refs.Store(1)
		f.setDescriptor(n)
		f.standard, f.shared = true, true
		t.standard[n], t.inherited[n] = f, f
	}
	return t
}

// adoptBelow bounds the search for inherited descriptors. Higher ones reach
// programs untouched, but the script cannot name them.
const adoptBelow = 1024

// adopt takes over the descriptors that lack close-on-exec. Those that the
// shell and the Go runtime open all have it.
func (t *Table) adopt() {
	t.unadopted = false
	// One poll finds the open ones in a fraction of the time that listing
	// /proc/self/fd takes, and works without /proc.
	var all [adoptBelow - 3]unix.PollFd
	for i := range all {
		all[i].Fd = int32(i + 3)
	}
	for batch, rest := len(all), all[:]; len(rest) > 0; {
		batch = min(batch, len(rest))
		_, err := unix.Poll(rest[:batch], 0)
		if err == unix.EINVAL && batch > 1 { // more than the limit on open files
			batch /= 2
		} else if err != unix.EINTR {
			rest = rest[batch:]
		}
	}
	for _, p := range all[:] {
		if p.Revents&unix.POLLNVAL != 0 {
			continue
		}
		if flags, err := unix.FcntlInt(uintptr(p.Fd), unix.F_GETFD, 0); err == nil && flags&unix.FD_CLOEXEC == 0 {
			unix.CloseOnExec(int(p.Fd))
			f := New(int(p.Fd))
			t.others = append(t.others, entry{int(p.Fd), f})
			t.inherited = append(t.inherited, f)
		}
	}
}

// find returns the place of number n in t.others, and whether it is there.
func (t *Table) find(n int) (int, bool) {
	if t.unadopted {
		t.adopt()
	}
	return slices.BinarySearchFunc(t.others, n, func(e entry, n int) int { return e.number - n })
}

// Get returns the file with number n, or nil. It adds no reference.
func (t *Table) Get(n int) *File {
	if uint(n) < 3 {
		return t.standard[n]
	}
	return t.getOther(n)
}

func (t *Table) getOther(n int) *File {
	if i, ok := t.find(n); ok {
		return t.others[i].file
	}
	return nil
}

// Swap gives number n to f, or closes it if f is nil, and returns the file
// that had it, or nil. The table takes over the caller's reference to f, and
// the caller takes over the table's reference to the old file.
func (t *Table) Swap(n int, f *File) (old *File) {
	if uint(n) < 3 {
		old, t.standard[n] = t.standard[n], f
		return old
	}
	i, ok := t.find(n)
	switch {
	case ok && f != nil:
		old, t.others[i].file = t.others[i].file, f
	case ok:
		old = t.others[i].file
		t.others = slices.Delete(t.others, i, i+1)
	case f != nil:
		t.others = slices.Insert(t.others, i, entry{n, f})
	}
	return old
}

// Set is Swap, and releases the old file.
func (t *Table) Set(n int, f *File) { t.Swap(n, f).Release() }

// FreeFrom returns the lowest unused number that is at least n.
func (t *Table) FreeFrom(n int) int {
	for t.Get(n) != nil {
		n++
	}
	return n
}

// Derive makes t, which must be empty or closed, a copy of parent, reusing
// t's storage. Call it from the goroutine that owns parent.
func (t *Table) Derive(parent *Table) {
	if parent.unadopted {
		parent.adopt()
	}
	for n, f := range &parent.standard {
		t.standard[n] = f.Retain()
	}
	t.others = t.others[:0]
	for _, e := range parent.others {
		t.others = append(t.others, entry{e.number, e.file.Retain()})
	}
}

// Close releases every file and leaves t empty.
func (t *Table) Close() {
	for n, f := range &t.standard {
		t.standard[n] = nil
		f.Release()
	}
	for i, e := range t.others {
		t.others[i].file = nil
		e.file.Release()
	}
	t.others = t.others[:0]
}

// Sync gives back what was read ahead from t's files, and from inherited ones
// that a redirection is hiding. Call it before the process exits; it is
// cheaper than Close.
func (t *Table) Sync() {
	for _, f := range &t.standard {
		f.Sync()
	}
	for _, e := range t.others {
		e.file.Sync()
	}
	for _, f := range t.inherited {
		f.Sync()
	}
}

// A Mapping says what one descriptor of a program should be.
type Mapping struct {
	Number int  // in the program
	Kernel int  // in this process, or -1 if Number is to be closed
	Ready  bool // the two are the same and survive exec, so there is nothing to do
}

// Export makes every file real and appends to dst, in order of number, what a
// program needs. 0, 1 and 2 are always listed.
func (t *Table) Export(dst []Mapping) ([]Mapping, error) {
	for n, f := range &t.standard {
		if f == nil {
			dst = append(dst, Mapping{Number: n, Kernel: -1})
			continue
		}
		fd, err := f.Kernel()
		if err != nil {
			return dst, err
		}
		dst = append(dst, Mapping{Number: n, Kernel: fd, Ready: f.standard && fd == n})
	}
	for _, e := range t.others {
		fd, err := e.file.Kernel()
		if err != nil {
			return dst, err
		}
		dst = append(dst, Mapping{Number: e.number, Kernel: fd})
	}
	return dst, nil
}
