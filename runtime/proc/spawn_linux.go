//go:build linux && (amd64 || arm64)

package proc

import (
	"math/bits"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"syscall"
	"unsafe"

	"golang.org/x/sys/unix"

	"bysh/runtime/fd"
)

// No Go code may run in a forked child. So the parent writes the plan out as a
// list of system calls, and a few lines of assembly vfork and make them.

// A step is one system call for the child. The last is execve.
type step struct {
	trap     uintptr
	args     [4]uintptr
	optional uintptr // not 0 if the child goes on after a failure
	result   uintptr
}

// A launch is what the assembly reads and writes. It lives on the heap, as
// does all that the steps point to, so nothing moves.
type launch struct {
	cloneTrap uintptr
	cloneArgs [2]uintptr
	steps     []step
	report    int     // if not -1, a descriptor that the child writes errno to
	errno     uintptr // set by the child if a step fails
	ran       uintptr // set by the child at once
	savedMask SignalSet

	layout
	clone3   [8]uint64
	text     []byte
	pointers []*byte // the path, the arguments and nil
	limits   []unix.Rlimit
	actions  [2]sigaction // default and ignore
	noMask   SignalSet
}

// vfork blocks signals, clones, and returns the pid or a negated errno. The
// child runs the steps, and exits with 127 if one fails.
func vfork(l *launch) int

var launches sync.Pool

// What the kernel has shown that it can do.
var (
	lacksClone3 atomic.Bool
	// Emulators such as qemu turn vfork into fork, and then the child's errno
	// has to come back through a pipe. One is used until that proves needless.
	sharesMemory atomic.Bool
)

func (p *Plan) spawn() (int, error) {
	l, _ := launches.Get().(*launch)
	if l == nil {
		l = new(launch)
	}
	defer launches.Put(l)
	defer l.closeSpares()
	if err := l.arrange(p.Files); err != nil {
		return 0, err
	}
	defer runtime.KeepAlive(p.Env)
	if !lacksClone3.Load() {
		l.clone3 = [8]uint64{0: unix.CLONE_VM | unix.CLONE_VFORK | unix.CLONE_CLEAR_SIGHAND, 4: uint64(unix.SIGCHLD)}
		l.cloneTrap, l.cloneArgs = unix.SYS_CLONE3, [2]uintptr{address(&l.clone3), unsafe.Sizeof(l.clone3)}
		l.compile(p, kernelIgnored()^p.Ignored)
		pid, err := l.run()
		if pid != 0 || err != unix.ENOSYS && err != unix.EINVAL && err != unix.EPERM {
			return pid, err
		}
		lacksClone3.Store(true)
	}
	// Plain clone keeps the shell's handlers, so each signal needs a step.
	l.cloneTrap, l.cloneArgs = unix.SYS_CLONE, [2]uintptr{unix.CLONE_VM | unix.CLONE_VFORK | uintptr(unix.SIGCHLD)}
	l.compile(p, AllSignals)
	return l.run()
}

func address[T any](p *T) uintptr { return uintptr(unsafe.Pointer(p)) }

func (l *launch) must(trap uintptr, args ...uintptr) *step {
	l.steps = append(l.steps, step{trap: trap})
	s := &l.steps[len(l.steps)-1]
	copy(s.args[:], args)
	return s
}

func (l *launch) try(trap uintptr, args ...uintptr) { l.must(trap, args...).optional = 1 }

// compile turns p into steps. The signals in toSet get a step each.
func (l *launch) compile(p *Plan, toSet SignalSet) {
	// One step points to another's result, so the list must not move as it grows.
	const singleSteps = 8
	l.steps = slices.Grow(l.steps[:0], singleSteps+len(l.mappings)+len(p.Limits)+bits.OnesCount64(uint64(toSet)))
	if p.Group != 0 {
		l.try(unix.SYS_SETPGID, 0, uintptr(max(p.Group, 0)))
		if p.Terminal != nil {
			group := l.must(unix.SYS_GETPGID, 0)
			l.try(unix.SYS_IOCTL, uintptr(p.Terminal.fd), unix.TIOCSPGRP, address(&group.result))
		}
	}
	if p.Dir != nil {
		l.must(unix.SYS_FCHDIR, uintptr(p.Dir.Fd()))
	}
	if p.Umask != fd.InheritedUmask {
		l.must(unix.SYS_UMASK, uintptr(p.Umask))
	}
	l.compileDescriptors()
	l.compileLimits(p.Limits)
	l.compileSignals(toSet, p.Ignored)

	l.text, l.pointers = appendCStrings(l.text[:0], l.pointers[:0], []string{p.Path})
	l.text, l.pointers = appendCStrings(l.text, l.pointers, p.Args)
	l.pointers = append(l.pointers, nil)
	env := &l.pointers[len(l.pointers)-1]
	if p.Env != nil {
		env = &p.Env.pointers[0]
	}
	l.must(unix.SYS_EXECVE, address(l.pointers[0]), address(&l.pointers[1]), address(env))
}

func (l *launch) compileDescriptors() {
	for _, m := range l.mappings {
		switch {
		case m.Ready:
		case m.Kernel < 0:
			l.try(unix.SYS_CLOSE, uintptr(m.Number))
		case m.Kernel == m.Number:
			l.must(unix.SYS_FCNTL, uintptr(m.Number), unix.F_SETFD, 0)
		default:
			l.must(unix.SYS_DUP3, uintptr(m.Kernel), uintptr(m.Number), 0)
		}
	}
}

func (l *launch) compileLimits(limits Limits) {
	l.limits = slices.Grow(l.limits[:0], len(limits)+1)
	for limit := range limits.forProgram {
		l.limits = append(l.limits, unix.Rlimit{Cur: limit.Soft, Max: limit.Hard})
		l.try(unix.SYS_PRLIMIT64, 0, uintptr(limit.Resource), address(&l.limits[len(l.limits)-1]), 0)
	}
}

func (l *launch) compileSignals(toSet, ignored SignalSet) {
	l.actions = [2]sigaction{{handler: sigDefault}, {handler: sigIgnore}}
	for sig := range toSet.All {
		action := &l.actions[0]
		if ignored.Has(sig) {
			action = &l.actions[1]
		}
		l.try(unix.SYS_RT_SIGACTION, uintptr(sig), address(action), 0, maskSize)
	}
	l.must(unix.SYS_RT_SIGPROCMASK, unix.SIG_SETMASK, address(&l.noMask), 0, maskSize)
}

// run returns a pid of 0 if there never was a child.
func (l *launch) run() (int, error) {
	l.report, l.errno, l.ran, l.savedMask = -1, 0, 0, 0
	var reports [2]int
	if !sharesMemory.Load() {
		if err := unix.Pipe2(reports[:], unix.O_CLOEXEC); err != nil {
			return 0, err
		}
		defer unix.Close(reports[0])
		var err error
		l.report, err = l.spare(reports[1])
		unix.Close(reports[1])
		if err != nil {
			return 0, err
		}
	}
	pid := vfork(l)
	if pid < 0 {
		return 0, syscall.Errno(-pid)
	}
	if l.ran == 0 && l.report >= 0 {
		l.closeSpares()
		errno := unsafe.Slice((*byte)(unsafe.Pointer(&l.errno)), unsafe.Sizeof(l.errno))
		for {
			if _, err := unix.Read(reports[0], errno); err != unix.EINTR {
				break
			}
		}
	} else if l.report >= 0 {
		sharesMemory.Store(true)
	}
	if l.errno != 0 {
		wait4(pid, 0)
		return pid, syscall.Errno(l.errno)
	}
	return pid, nil
}
