package fd

import (
	"slices"
	"strconv"

	"golang.org/x/sys/unix"
)

// Inherited returns the table of the descriptors that the process started
// with, for the shell that owns it. Call it once. It makes no system call:
// descriptors above 2 are looked for when first needed, and until then programs
// inherit them unaided.
//
// If 0, 1 or 2 was closed, the Go runtime has opened /dev/null there, in a way
// that cannot be told from a parent having done so.
func Inherited() Table {
	process.owned.Store(true)
	files := new([3]File)
	t := Table{unadopted: true, placed: make([]entry, 3)}
	for n := range files {
		f := &files[n]
		f.refs.Store(1)
		f.setDescriptor(n)
		f.shared = true
		t.standard[n], t.placed[n] = f, entry{n, f}
	}
	return t
}

// adopt takes over the descriptors that lack close-on-exec. Those that the
// shell and the Go runtime open all have it.
func (t *Table) adopt() {
	t.unadopted = false
	for _, n := range openNumbers() {
		flags, err := unix.FcntlInt(uintptr(n), unix.F_GETFD, 0)
		if err == nil && flags&unix.FD_CLOEXEC == 0 {
			unix.CloseOnExec(n)
			inherited := entry{n, New(n)}
			t.others = append(t.others, inherited)
			t.placed = append(t.placed, inherited)
		}
	}
}

// openNumbers returns the process's descriptors above 2, in order, and perhaps a few that are closed.
func openNumbers() []int {
	// The kernel's table is nearly always small, and then one poll takes a fraction of the time that a listing does.
	for _, size := range [...]int{64, 512} {
		if tableEndsBy(size) {
			return pollBelow(size)
		}
	}
	names, err := listDescriptors()
	if err != nil {
		return pollBelow(descriptorLimit())
	}
	var numbers []int
	for _, name := range names {
		if n, _ := strconv.Atoi(name); n > 2 {
			numbers = append(numbers, n)
		}
	}
	slices.Sort(numbers)
	return numbers
}

// descriptorLimit bounds a search that has to try every number.
func descriptorLimit() int {
	const least, most = 1024, 1 << 16
	var limit unix.Rlimit
	if unix.Getrlimit(unix.RLIMIT_NOFILE, &limit) != nil {
		return least
	}
	return int(max(least, min(limit.Max, most)))
}

// pollBelow returns the open descriptors from 3 up to, but not including, end.
func pollBelow(end int) (numbers []int) {
	all := make([]unix.PollFd, end-3)
	for i := range all {
		all[i].Fd = int32(i + 3)
	}
	for batch, rest := len(all), all; len(rest) > 0; {
		batch = min(batch, len(rest))
		_, err := unix.Poll(rest[:batch], 0)
		if err == unix.EINVAL && batch > 1 { // more than the limit on open files
			batch /= 2
		} else if err != unix.EINTR {
			rest = rest[batch:]
		}
	}
	for _, p := range all {
		if p.Revents&unix.POLLNVAL == 0 {
			numbers = append(numbers, int(p.Fd))
		}
	}
	return numbers
}
