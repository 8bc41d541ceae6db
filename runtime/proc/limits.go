package proc

import (
	"runtime"
	"slices"
	"sync"
	"syscall"

	"golang.org/x/sys/unix"
)

// Unlimited is the value of a limit that does not limit.
const Unlimited = uint64(unix.RLIM_INFINITY)

// A Limit is the setting of one RLIMIT_ resource, in the kernel's units.
type Limit struct {
	Resource   int
	Soft, Hard uint64

	// beneath is the process's own limit when the script set this one. If that changes, prlimit has had a later word.
	beneath struct {
		soft, hard uint64
		known      bool
	}
}

// overProcess returns the limit with a note of what the process has now.
func (limit Limit) overProcess() Limit {
	now, err := kernelLimit(limit.Resource)
	limit.beneath.soft, limit.beneath.hard, limit.beneath.known = now.Soft, now.Hard, err == nil
	return limit
}

// current returns the limit with any change that was made from outside since it was set.
func (limit Limit) current() Limit {
	if !limit.beneath.known {
		return limit
	}
	was := limit.beneath
	limit = limit.overProcess()
	now := limit.beneath
	if now.hard != was.hard {
		limit.Soft, limit.Hard = now.soft, now.hard
	} else if now.soft != was.soft {
		limit.Soft = now.soft
	}
	if limit.Soft > limit.Hard {
		limit.Hard = now.hard
	}
	return limit
}

// Limits holds what a script has set with ulimit. It binds the programs that
// the script starts, not the shell, which the Go runtime would not let survive
// "ulimit -v". For the same reason a second bysh should be told its limits,
// not started under them.
//
// The elements never change, so a subshell can simply copy the slice.
type Limits []Limit

func (l Limits) index(resource int) int {
	return slices.IndexFunc(l, func(limit Limit) bool { return limit.Resource == resource })
}

// Lowered returns the soft limit that the script has set, or Unlimited.
func (l Limits) Lowered(resource int) uint64 {
	if i := l.index(resource); i >= 0 {
		return l[i].current().Soft
	}
	return Unlimited
}

// Get returns the limit that a program would get.
func (l Limits) Get(resource int) (Limit, error) {
	if i := l.index(resource); i >= 0 {
		return l[i].current(), nil
	}
	if resource == unix.RLIMIT_NOFILE {
		if limit, raised := originalFileLimit(); raised {
			return limit, nil
		}
	}
	return kernelLimit(resource)
}

// With returns l with one limit changed, or the error that setrlimit would give.
func (l Limits) With(limit Limit) (Limits, error) {
	old, err := l.Get(limit.Resource)
	switch {
	case err != nil:
		return l, err
	case limit.Soft > limit.Hard:
		return l, unix.EINVAL
	case limit.Hard > old.Hard && !mayRaise(limit.Resource, limit.Hard):
		return l, unix.EPERM
	}
	originalFileLimit() // finding it out later would look like a change from outside
	limit = limit.overProcess()
	changed := slices.Clone(l)
	if i := l.index(limit.Resource); i >= 0 {
		changed[i] = limit
		return changed, nil
	}
	return append(changed, limit), nil
}

// Enforce makes the shell's own process obey the limits that are safe for it:
// processor time and the sizes of files and core dumps. It is for a shell that
// has the process to itself, and shares l with no subshell yet.
func (l Limits) Enforce() {
	for i := range l {
		limit := l[i].current()
		switch limit.Resource {
		case unix.RLIMIT_CPU, unix.RLIMIT_FSIZE, unix.RLIMIT_CORE:
			limit.set()
		}
		l[i] = limit.overProcess()
	}
}

// Current returns the limits with any changes that were made from outside, for telling another process.
func (l Limits) Current() Limits {
	current := slices.Clone(l)
	for i := range current {
		current[i] = current[i].current()
	}
	return current
}

// forProgram yields the limits in which a program differs from this process.
func (l Limits) forProgram(yield func(Limit) bool) {
	if limit, raised := originalFileLimit(); raised && l.index(unix.RLIMIT_NOFILE) < 0 && !yield(limit) {
		return
	}
	for _, limit := range l {
		if !yield(limit.current()) {
			return
		}
	}
}

// install gives this process a program's limits, just before execve.
func (l Limits) install() (undo func()) {
	var saved Limits
	for limit := range l.forProgram {
		if old, err := kernelLimit(limit.Resource); err == nil {
			saved = append(saved, old)
			limit.set()
		}
	}
	return func() {
		for _, old := range saved {
			if old.set() != nil {
				now, _ := kernelLimit(old.Resource)
				Limit{Resource: old.Resource, Soft: min(old.Soft, now.Hard), Hard: now.Hard}.set()
			}
		}
	}
}

func kernelLimit(resource int) (Limit, error) {
	var r syscall.Rlimit
	err := syscall.Getrlimit(resource, &r)
	return Limit{Resource: resource, Soft: uint64(r.Cur), Hard: uint64(r.Max)}, err
}

func (limit Limit) set() error {
	var r syscall.Rlimit
	assign(&r.Cur, limit.Soft)
	assign(&r.Max, limit.Hard)
	return syscall.Setrlimit(limit.Resource, &r)
}

// assign hides that FreeBSD's limits are signed.
func assign[T int64 | uint64](field *T, value uint64) { *field = T(value) }

var fileLimit struct {
	once     sync.Once
	original Limit
	raisedTo Limit
	raised   bool
}

// originalFileLimit returns the limit on open files from before the Go runtime
// raised it. The runtime does not tell, but syscall.Exec puts the old value
// back first, even if it then fails. That must not be done to a host program,
// so an embedded shell passes on the limit as it finds it. So does any shell
// once the limit has been changed from outside.
func originalFileLimit() (limit Limit, raised bool) {
	if !signals.owned.Load() {
		return Limit{}, false
	}
	fileLimit.once.Do(findFileLimit)
	if !fileLimit.raised {
		return Limit{}, false
	}
	now, _ := kernelLimit(unix.RLIMIT_NOFILE)
	return fileLimit.original, now == fileLimit.raisedTo
}

func findFileLimit() {
	now, err := kernelLimit(unix.RLIMIT_NOFILE)
	if err != nil {
		return
	}
	// On Linux the runtime stops one short of the hard limit, so that its own work can be told from prlimit's.
	if now.Soft != now.Hard && (now.Soft == now.Hard-1 || runtime.GOOS != "linux") {
		syscall.Exec("", nil, nil)
		fileLimit.original, _ = kernelLimit(unix.RLIMIT_NOFILE)
		fileLimit.raised, fileLimit.raisedTo = fileLimit.original != now, now
	}
	now.set() // which also makes the runtime forget the old value
}
