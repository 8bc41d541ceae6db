package fd

import (
	"slices"
)

// A Table maps a script's descriptor numbers to files, and holds a reference
// to each. The zero value is empty. It belongs to one goroutine, and is copied
// only with Derive.
type Table struct {
	standard [3]*File
	others   []entry // sorted by number

	// Process is the process that /proc/self means, or nil for the real one. Derive leaves it alone.
	Process Process
	root    *root   // nil until the first Derive
	shown   []entry // see KeepShowing; not counted references

	// Only the table of the shell that owns the process has these.
	unadopted bool    // inherited descriptors above 2 have not been looked for
	placed    []entry // what was last put at each real number; not counted references
	unplaced  []int   // numbers that Place could not yet make true
}

type entry struct {
	number int
	file   *File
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
	t.lock()
	old = t.swap(n, f)
	t.unlock()
	return old
}

func (t *Table) swap(n int, f *File) (old *File) {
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

// all yields each open number with its file, in order.
func (t *Table) all(yield func(int, *File) bool) {
	if t.unadopted {
		t.adopt()
	}
	for n, f := range &t.standard {
		if f != nil && !yield(n, f) {
			return
		}
	}
	for _, e := range t.others {
		if !yield(e.number, e.file) {
			return
		}
	}
}

// Derive makes t, which must be empty or closed, a copy of parent, reusing
// t's storage. Call it from the goroutine that owns parent.
func (t *Table) Derive(parent *Table) {
	if parent.unadopted {
		parent.adopt()
	}
	if parent.root == nil {
		parent.root = &root{table: parent}
	}
	t.root = parent.root
	for n, f := range &parent.standard {
		t.standard[n] = f.Retain()
	}
	t.others = t.others[:0]
	for _, e := range parent.others {
		t.others = append(t.others, entry{e.number, e.file.Retain()})
	}
}

// TakeOver moves all that another table holds into t, which must be empty, along with its hold on the process.
// No table that was derived from the other may still be in use.
func (t *Table) TakeOver(old *Table) {
	process := t.Process
	*t, *old = *old, Table{Process: old.Process}
	t.Process, t.root, t.shown = process, nil, nil
}

// Close releases every file and leaves t empty.
func (t *Table) Close() {
	for n := range t.standard {
		t.Set(n, nil)
	}
	for len(t.others) > 0 {
		t.Set(t.others[len(t.others)-1].number, nil)
	}
}

// Sync gives back what was read ahead from t's files.
func (t *Table) Sync() {
	for _, f := range &t.standard {
		f.Sync()
	}
	for _, e := range t.others {
		e.file.Sync()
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
		fd, err := t.kernelFor(n, f)
		if err != nil {
			return dst, err
		}
		dst = append(dst, Mapping{Number: n, Kernel: fd, Ready: fd == n && isStandard(fd)})
	}
	for _, e := range t.others {
		fd, err := t.kernelFor(e.number, e.file)
		if err != nil {
			return dst, err
		}
		dst = append(dst, Mapping{Number: e.number, Kernel: fd})
	}
	return dst, nil
}

// kernelFor is f.Kernel, but prefers a descriptor that is at number n already.
// To replace that one would close it, and so drop the process's record locks.
func (t *Table) kernelFor(n int, f *File) (int, error) {
	fd, err := f.Kernel()
	if err == nil && fd != n && t.ownsProcess() && f.occupies(n) {
		return n, nil
	}
	return fd, err
}
