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

// A spawner is what the assembly reads and writes. It lives on the heap, as
// does all that the steps point to, so nothing moves.
type spawner struct {
	cloneTrap uintptr
	cloneArgs [2]uintptr
	steps     []step
	report    int     // if not -1, a descriptor that the child writes errno to
	errno     uintptr // set by the child if a step fails
	ran       uintptr // set by the child at once
	savedMask SignalSet

	layout
	gate
	clone3   [8]uint64
	text     []byte
	pointers []*byte // the path, the arguments and nil
	limits   []unix.Rlimit
	actions  [2]sigaction // default and ignore
	mask     SignalSet
}

// vfork blocks signals, clones, and returns the pid or a negated errno. The
// child runs the steps, and exits with 127 if one fails.
func vfork(s *spawner) int

var spawners = sync.Pool{New: func() any { return new(spawner) }}

// What the kernel has shown that it can do.
var (
	lacksClone3 atomic.Bool
	// Emulators such as qemu turn vfork into fork, and then the child's errno
	// has to come back through a pipe. One is used until that proves needless.
	sharesMemory atomic.Bool
)

func (p *Plan) spawn() (int, error) {
	s := spawners.Get().(*spawner)
	defer spawners.Put(s)
	defer s.closeSpares()
	if err := s.load(p.Files); err != nil {
		return 0, err
	}
	if err := ReserveThreads(0); err != nil {
		return 0, err
	}
	if NearProcessLimit() && isSelf(p.Path) {
		return s.spawnGuarded(*p)
	}
	return s.start(p)
}

// start carries out a plan whose descriptors have been loaded.
func (s *spawner) start(p *Plan) (pid int, err error) {
	if err := s.untangle(); err != nil {
		return 0, err
	}
	defer func() { s.noteSteps(p, pid) }()
	defer runtime.KeepAlive(p.Env)
	if !lacksClone3.Load() {
		s.clone3 = [8]uint64{0: unix.CLONE_VM | unix.CLONE_VFORK | unix.CLONE_CLEAR_SIGHAND, 4: uint64(unix.SIGCHLD)}
		s.cloneTrap, s.cloneArgs = unix.SYS_CLONE3, [2]uintptr{address(&s.clone3), unsafe.Sizeof(s.clone3)}
		s.compile(p, kernelIgnored()^p.Ignored)
		pid, err := s.run()
		if pid != 0 || err != unix.ENOSYS && err != unix.EINVAL && err != unix.EPERM {
			return pid, err
		}
		lacksClone3.Store(true)
	}
	// Plain clone keeps the shell's handlers, so each signal needs a step.
	s.cloneTrap, s.cloneArgs = unix.SYS_CLONE, [2]uintptr{unix.CLONE_VM | unix.CLONE_VFORK | uintptr(unix.SIGCHLD)}
	s.compile(p, AllSignals)
	return s.run()
}

func address[T any](p *T) uintptr { return uintptr(unsafe.Pointer(p)) }

func (s *spawner) must(trap uintptr, args ...uintptr) *step {
	s.steps = append(s.steps, step{trap: trap})
	added := &s.steps[len(s.steps)-1]
	copy(added.args[:], args)
	return added
}

func (s *spawner) try(trap uintptr, args ...uintptr) { s.must(trap, args...).optional = 1 }

// compile turns p into steps. The signals in toSet get a step each.
func (s *spawner) compile(p *Plan, toSet SignalSet) {
	// One step points to another's result, so the list must not move as it grows.
	const singleSteps = 10
	s.steps = slices.Grow(s.steps[:0], singleSteps+len(s.mappings)+len(p.Limits)+bits.OnesCount64(uint64(toSet)))
	s.compileGate(p)
	if p.Group != 0 {
		s.try(unix.SYS_SETPGID, 0, uintptr(max(p.Group, 0)))
		if p.Terminal != nil {
			group := s.must(unix.SYS_GETPGID, 0)
			s.try(unix.SYS_IOCTL, uintptr(p.Terminal.fd), unix.TIOCSPGRP, address(&group.result))
		}
	}
	if p.Dir != nil {
		s.must(unix.SYS_FCHDIR, uintptr(p.Dir.Fd()))
	}
	if p.Umask != fd.InheritedUmask {
		s.must(unix.SYS_UMASK, uintptr(p.Umask))
	}
	s.compileDescriptors()
	s.compileLimits(p.Limits)
	s.compileSignals(toSet, p.Ignored)

	s.text, s.pointers = appendCStrings(s.text[:0], s.pointers[:0], []string{p.Path})
	s.text, s.pointers = appendCStrings(s.text, s.pointers, p.Args)
	s.pointers = append(s.pointers, nil)
	env := &s.pointers[len(s.pointers)-1]
	if p.Env != nil {
		env = &p.Env.pointers[0]
	}
	s.must(unix.SYS_EXECVE, address(s.pointers[0]), address(&s.pointers[1]), address(env))
}

func (s *spawner) compileDescriptors() {
	for _, m := range s.mappings {
		switch {
		case m.Ready:
		case m.Kernel < 0:
			s.try(unix.SYS_CLOSE, uintptr(m.Number))
		case m.Kernel == m.Number:
			s.must(unix.SYS_FCNTL, uintptr(m.Number), unix.F_SETFD, 0)
		default:
			s.must(unix.SYS_DUP3, uintptr(m.Kernel), uintptr(m.Number), 0)
		}
	}
}

func (s *spawner) compileLimits(limits Limits) {
	s.limits = slices.Grow(s.limits[:0], len(limits)+1)
	for limit := range limits.forProgram {
		s.limits = append(s.limits, unix.Rlimit{Cur: limit.Soft, Max: limit.Hard})
		s.try(unix.SYS_PRLIMIT64, 0, uintptr(limit.Resource), address(&s.limits[len(s.limits)-1]), 0)
	}
}

func (s *spawner) compileSignals(toSet, ignored SignalSet) {
	s.actions = [2]sigaction{{handler: sigDefault}, {handler: sigIgnore}}
	for sig := range toSet.All {
		action := &s.actions[0]
		if ignored.Has(sig) {
			action = &s.actions[1]
		}
		s.try(unix.SYS_RT_SIGACTION, uintptr(sig), address(action), 0, maskSize)
	}
	s.mask = BlockedOnEntry()
	s.must(unix.SYS_RT_SIGPROCMASK, unix.SIG_SETMASK, address(&s.mask), 0, maskSize)
}

// vforkAsFirstThread gives the child the settings that others have given the process.
func (s *spawner) vforkAsFirstThread() int {
	pinToThread()
	copyFirstThread()
	pid := vfork(s)
	unpinFromThread()
	return pid
}

// run returns a pid of 0 if there never was a child.
func (s *spawner) run() (int, error) {
	s.report, s.errno, s.ran, s.savedMask = -1, 0, 0, 0
	var reports [2]int
	if !sharesMemory.Load() {
		if err := unix.Pipe2(reports[:], unix.O_CLOEXEC); err != nil {
			return 0, err
		}
		reports[0] = fd.SetAside(reports[0]) // the program may list the shell's descriptors before these are closed
		defer unix.Close(reports[0])
		var err error
		s.report, err = s.spare(reports[1])
		unix.Close(reports[1])
		if err != nil {
			return 0, err
		}
	}
	pid := s.clone()
	if pid == -int(unix.EAGAIN) {
		rationThreads()
	}
	if pid < 0 {
		return 0, syscall.Errno(-pid)
	}
	if s.ran == 0 && s.report >= 0 {
		s.closeSpares()
		errno := unsafe.Slice((*byte)(unsafe.Pointer(&s.errno)), unsafe.Sizeof(s.errno))
		for {
			if _, err := unix.Read(reports[0], errno); err != unix.EINTR {
				break
			}
		}
	} else if s.report >= 0 {
		sharesMemory.Store(true)
	}
	if s.errno != 0 {
		wait4(pid, 0)
		return pid, s.failure()
	}
	return pid, nil
}
