// Package proc starts programs, waits for them, and handles signals and jobs.
//
// A [Plan] goes in and a [Process] comes out; waiting for that gives a
// [Status]. Processes make up a [Job], which a shell keeps in its [Jobs].
// Signals arrive in an [Inbox], which the VM polls between instructions.
//
// Subshells share one process, so a plan carries everything that a forked
// shell would have changed in itself. Only [Init], [Catch], [Ignore],
// [Default], [Plan.Exec], [Limits.Enforce] and a [Terminal] change the whole
// process; a shell embedded in another program uses none of them.
//
// Read plan.go first, then process.go, signal.go and jobs.go.
package proc

import (
	"runtime"
	"slices"
	"strings"
	"time"

	"golang.org/x/sys/unix"

	"bysh/runtime/fd"
	"bysh/runtime/internal/calls"
)

// NewGroup, as a plan's Group, makes the program lead a new process group.
const NewGroup = -1

// A Plan says how to start a program. It can be used many times.
type Plan struct {
	Path  string   // a relative one starts from Dir
	Args  []string // with the program's name first
	Env   *Env     // nil is empty
	Files *fd.Table
	Dir   *fd.Dir
	Umask int // fd.InheritedUmask unless the script has set one

	// Group is the process group to join, NewGroup, or 0 for the shell's. A
	// new group lasts until its leader is waited for or put in the background.
	Group int
	// Terminal, if not nil, is handed to Group.
	Terminal *Terminal
	// Ignored is exactly the signals that the program starts out ignoring, so
	// it normally includes IgnoredOnEntry. The rest have their default effect.
	Ignored SignalSet
	Limits  Limits
	// Forked, if not nil, may be called once the child has its descriptors and before the program can look at the
	// shell's. It is not called unless the program is nearly sure to start, so it may close what Files holds.
	Forked Hook
}

// A Hook is something for the shell to do part of the way through starting a program.
type Hook interface{ Run() }

// Start starts the program. The error is that of execve or of a step before it.
func (p *Plan) Start() (*Process, error) {
	fd.Invalidate()
	children.starting.Add(1)
	defer children.started()
	var pid int
	err := retryWhileBusy(func() (err error) {
		pid, err = p.spawn()
		return err
	})
	if moved := relocateSelf(p.Path, err); moved != "" {
		again := *p
		again.Path = moved
		pid, err = again.spawn()
	}
	if err != nil {
		if p.Group == NewGroup {
			p.Terminal.reclaim()
		}
		return nil, err
	}
	if runtime.NumGoroutine() > 1 {
		UseAllProcessors()
	}
	process := children.add(pid, p.Group == NewGroup)
	process.mayKill = signals.caught.Load() != 0 && p.mayKill()
	return process, nil
}

// retryWhileBusy gives ETXTBSY an eighth of a second to pass. A file that was
// just written may still be open in another stage's child that has yet to exec.
func retryWhileBusy(try func() error) error {
	for pause := 250 * time.Microsecond; ; pause *= 2 {
		if err := try(); err != unix.ETXTBSY || pause > 100*time.Millisecond {
			return err
		}
		fd.StartPoller()
		time.Sleep(pause)
	}
}

// An Env is an environment in the form that execve takes. It never changes,
// so it can be kept between spawns and shared between subshells.
type Env struct {
	entries  []string
	pointers []*byte // to copies that end in NUL; the last is nil
}

// NewEnv prepares entries of the form NAME=value. It keeps the slice.
func NewEnv(entries []string) *Env {
	_, pointers := appendCStrings(nil, make([]*byte, 0, len(entries)+1), entries)
	return &Env{entries, append(pointers, nil)}
}

// With returns e with the given entries added, in place of any of the same
// name. The other entries are not copied again.
func (e *Env) With(entries ...string) *Env {
	size := len(e.Entries()) + len(entries)
	with := &Env{make([]string, 0, size), make([]*byte, 0, size+1)}
	for i, old := range e.Entries() {
		replaces := func(entry string) bool {
			return strings.HasPrefix(old, entry[:strings.IndexByte(entry, '=')+1])
		}
		if !slices.ContainsFunc(entries, replaces) {
			with.entries, with.pointers = append(with.entries, old), append(with.pointers, e.pointers[i])
		}
	}
	_, with.pointers = appendCStrings(nil, with.pointers, entries)
	with.entries, with.pointers = append(with.entries, entries...), append(with.pointers, nil)
	return with
}

// Entries returns the entries, which must not be changed. e may be nil.
func (e *Env) Entries() []string {
	if e == nil {
		return nil
	}
	return e.entries
}

// appendCStrings copies each string and a NUL to text, and points to the copies.
func appendCStrings(text []byte, pointers []*byte, list []string) ([]byte, []*byte) {
	size := len(list)
	for _, s := range list {
		size += len(s)
	}
	text = slices.Grow(text, size)
	for _, s := range list {
		start := len(text)
		text = append(append(text, s...), 0)
		pointers = append(pointers, &text[start])
	}
	return text, pointers
}

// A layout is a program's descriptors, arranged so that copying each into
// place, in order, never overwrites one that is still needed.
type layout struct {
	mappings []fd.Mapping
	spares   []int // copies to close afterwards
}

func (l *layout) arrange(files *fd.Table) error {
	if err := l.load(files); err != nil {
		return err
	}
	return l.untangle()
}

func (l *layout) load(files *fd.Table) (err error) {
	l.mappings, err = files.Export(l.mappings[:0])
	return err
}

// untangle copies aside each descriptor that an earlier one would overwrite.
func (l *layout) untangle() (err error) {
	for i, m := range l.mappings {
		overwrites := func(earlier fd.Mapping) bool {
			return earlier.Number == m.Kernel && earlier.Kernel != m.Kernel
		}
		if slices.ContainsFunc(l.mappings[:i], overwrites) {
			if l.mappings[i].Kernel, err = l.spare(m.Kernel); err != nil {
				return err
			}
			calls.NoteNumbers("dup", l.mappings[i].Kernel, m.Kernel)
		}
	}
	return nil
}

// spare copies a descriptor to a number that the program does not use.
func (l *layout) spare(kernel int) (int, error) {
	for from := 3; ; {
		copied, err := unix.FcntlInt(uintptr(kernel), unix.F_DUPFD_CLOEXEC, from)
		if err == unix.EINVAL { // from is past the limit
			err = unix.EMFILE
		}
		if err != nil {
			return -1, err
		}
		copied = fd.SetAside(copied)
		if !slices.ContainsFunc(l.mappings, func(m fd.Mapping) bool { return m.Number == copied }) {
			l.spares = append(l.spares, copied)
			return copied, nil
		}
		unix.Close(copied)
		from = copied + 1
	}
}

func (l *layout) closeSpares() {
	for _, spare := range l.spares {
		unix.Close(spare)
		calls.NoteNumbers("close", 0, spare)
	}
	l.spares = l.spares[:0]
}
