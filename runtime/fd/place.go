package fd

import (
	"bysh/runtime/internal/calls"
	"slices"

	"golang.org/x/sys/unix"
)

// Other processes see a shell's descriptors in /proc/PID/fd. So the shell that
// owns the process keeps each lasting one at its real number. The table stays
// the truth: a number that cannot be had costs the script nothing else.

// Redirections are those in force in a shell, which will be undone.
type Redirections interface {
	// Covers reports whether one of them has changed the number.
	Covers(number int) bool
	// AppendSaved appends the files that they will put back, once for each reference.
	AppendSaved(files []*File) []*File
}

func (t *Table) ownsProcess() bool { return t.placed != nil }

// Place makes the process's descriptors at those numbers what t has there, open or closed. Given the redirections,
// which may be nil, it also tries again for any number that was in use last time. It does nothing unless t came
// from Inherited.
func (t *Table) Place(redirections Redirections, numbers ...int) {
	if !t.ownsProcess() || len(numbers)+len(t.unplaced) == 0 {
		return
	}
	t.lock() // no subshell must take hold of a file while it is being moved
	defer t.unlock()
	process.crowded.Lock()
	defer process.crowded.Unlock()
	p := placer{table: t}
	if redirections != nil {
		p.saved = redirections.AppendSaved(nil)
	}
	earlier := t.unplaced
	t.unplaced = nil
	for _, n := range numbers {
		p.placeOrPutOff(n)
	}
	for _, n := range earlier {
		switch {
		case slices.Contains(numbers, n):
		case redirections == nil || redirections.Covers(n):
			t.unplaced = append(t.unplaced, n)
		default:
			p.placeOrPutOff(n)
		}
	}
}

type placer struct {
	table *Table
	saved []*File
}

func (p *placer) placeOrPutOff(n int) {
	t := p.table
	if !p.place(n) && !slices.Contains(t.unplaced, n) {
		t.unplaced = append(t.unplaced, n)
	}
}

// place reports whether the real descriptor n is now the table's.
func (p *placer) place(n int) bool {
	t := p.table
	f := t.Get(n)
	if f == nil {
		return p.vacate(n)
	}
	if f.realizeToLast() != nil {
		return false
	}
	if !f.occupies(n) && !(p.vacate(n) && f.copyTo(n)) {
		return false
	}
	t.placed = slices.DeleteFunc(t.placed, func(e entry) bool { return e.number == n })
	t.placed = append(t.placed, entry{n, f})
	if first := f.descriptor(); !slices.Contains(t.placed, entry{first, f}) && p.isAlone(f) {
		f.leave(first, true) // it was only the lowest free number when the file was opened
	}
	return true
}

// vacate takes the file that has the real descriptor n away from there, and reports whether it could.
func (p *placer) vacate(n int) bool {
	t := p.table
	if f := p.occupant(n); f != nil && !f.leave(n, p.isAlone(f)) {
		return false
	}
	t.placed = slices.DeleteFunc(t.placed, func(e entry) bool { return e.number == n })
	return true
}

// occupant returns the script's file that has the real descriptor n, or nil.
func (p *placer) occupant(n int) *File {
	for _, e := range p.table.placed {
		if e.number == n && e.file.occupies(n) {
			return e.file
		}
	}
	for _, f := range p.table.all {
		if f.descriptor() == n {
			return f
		}
	}
	for _, f := range p.saved {
		if f.descriptor() == n {
			return f
		}
	}
	return nil
}

// isAlone reports whether the shell holds every reference to f, so that no other goroutine can be using it.
func (p *placer) isAlone(f *File) bool {
	var held int32
	for _, other := range p.table.all {
		if other == f {
			held++
		}
	}
	for _, other := range p.saved {
		if other == f {
			held++
		}
	}
	return held > 0 && f.refs.Load() == held
}

// realizeToLast gives f a descriptor. The other end of a pipe may be a subshell's, and so cannot be moved later.
func (f *File) realizeToLast() error {
	if end, isPipe := f.memory.(*pipeEnd); isPipe {
		return end.pipe.realize(true)
	}
	_, err := f.real()
	return err
}

// copied returns f.copies, which is a pointer so that a File stays comparable. The caller holds f.mu.
func (f *File) copied() []int {
	if f.copies == nil {
		return nil
	}
	return *f.copies
}

func (f *File) occupies(n int) bool {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.descriptor() == n || slices.Contains(f.copied(), n)
}

// copyTo gives f the real descriptor n as well, unless something else has it.
func (f *File) copyTo(n int) bool {
	if isStandard(n) { // it is plugged
		if unix.Dup2(f.descriptor(), n) != nil {
			return false
		}
		calls.NoteNumbers("dup2", n, f.descriptor(), n)
	} else {
		// Unlike dup2, this never closes a descriptor that another goroutine has just opened.
		copied, err := unix.FcntlInt(uintptr(f.descriptor()), unix.F_DUPFD_CLOEXEC, n)
		if err != nil {
			return false
		}
		if copied != n {
			unix.Close(copied)
			return false
		}
		calls.NoteNumbers("dup", n, f.descriptor())
	}
	f.mu.Lock()
	f.copies = new(append(f.copied(), n))
	f.mu.Unlock()
	return true
}

// leave closes f's real descriptor n, and reports whether it could. The one that f is read and written through
// is given up only if alone says that nobody is using it.
func (f *File) leave(n int, alone bool) bool {
	f.mu.Lock()
	defer f.mu.Unlock()
	switch i := slices.Index(f.copied(), n); {
	case i >= 0:
		*f.copies = slices.Delete(f.copied(), i, i+1)
	case f.descriptor() != n: // it has been closed meanwhile
		return true
	case !alone:
		return false
	case len(f.copied()) > 0:
		f.setDescriptor(f.copied()[0])
		*f.copies = f.copied()[1:]
	default:
		moved, err := copyAside(n)
		if err != nil {
			return false
		}
		calls.NoteNumbers("dup", moved, n)
		f.setDescriptor(moved)
	}
	closeNumber(n)
	return true
}

// isStandard reports whether fd is the process's own 0, 1 or 2, which survives exec.
func isStandard(fd int) bool { return fd < 3 && process.owned.Load() }

// closeNumber closes fd. It plugs the process's 0, 1 or 2 with /dev/null, so that
// nothing the Go runtime prints can land in the next file that is opened.
func closeNumber(fd int) {
	if !isStandard(fd) {
		unix.Close(fd)
		calls.NoteNumbers("close", 0, fd)
		return
	}
	null, err := openAt(unix.AT_FDCWD, "/dev/null", unix.O_RDWR, 0)
	if err != nil {
		null, err = openAt(unix.AT_FDCWD, "/", directoryRef, 0)
	}
	if err != nil {
		unix.CloseOnExec(fd) // to hold the file open does less harm than to free the number
		return
	}
	dupOnto(null, fd)
	unix.Close(null)
}
