//go:build linux && (amd64 || arm64)

package proc

import (
	"sync/atomic"
	"unsafe"

	"golang.org/x/sys/unix"

	"bysh/runtime/fd"
)

// After vfork, the program may run to its end before the shell runs again. A
// gate holds the child back instead, until the plan's Forked has been called.
type gate struct {
	forked   Hook          // nil if there is no gate
	open     atomic.Uint32 // the child sleeps until this is 1
	borrowed atomic.Uint32 // the kernel clears this when the child has stopped using the shell's memory
	timeout  unix.Timespec // so that neither waits for ever for one that has been killed
}

func (s *spawner) compileGate(p *Plan) {
	s.forked = nil
	if p.Forked == nil || !p.isBinary() || !childSharesMemory() {
		return
	}
	s.forked, s.timeout = p.Forked, unix.Timespec{Sec: 1}
	s.open.Store(0)
	s.borrowed.Store(1)
	s.must(unix.SYS_SET_TID_ADDRESS, address(&s.borrowed))
	s.try(unix.SYS_FUTEX, address(&s.open), futexWait, 0, address(&s.timeout))
}

// isBinary reports whether the program is one that the kernel will run by itself, so that no second try is needed.
func (p *Plan) isBinary() bool {
	if p.Dir.Access(p.Path, unix.X_OK, nil) != nil {
		return false
	}
	f, err := p.Dir.Open(p.Path, unix.O_RDONLY|unix.O_NONBLOCK, fd.InheritedUmask, nil)
	if err != nil {
		return false
	}
	defer f.Release()
	var magic [4]byte
	n, _ := f.Read(magic[:])
	return string(magic[:n]) == "\x7fELF"
}

// A finalError is a failure after Forked. It equals no errno, so nobody tries again without the files.
type finalError struct{ error }

func (e finalError) Unwrap() error { return e.error }

// failure returns the error of the step that failed.
func (s *spawner) failure() error {
	if s.forked != nil {
		return finalError{unix.Errno(s.errno)}
	}
	return unix.Errno(s.errno)
}

// childSharesMemory finds out, if no program has shown it yet, with a child that exits at once.
func childSharesMemory() bool {
	if sharesMemory.Load() {
		return true
	}
	s := spawners.Get().(*spawner)
	defer spawners.Put(s)
	s.cloneTrap, s.cloneArgs = unix.SYS_CLONE, [2]uintptr{unix.CLONE_VM | unix.CLONE_VFORK}
	s.steps, s.ran = s.steps[:0], 0
	s.must(unix.SYS_EXIT_GROUP, 0)
	if pid := vfork(s); pid > 0 {
		wait4(pid, unix.WALL) // it sends no SIGCHLD, which a trap would count
	}
	if s.ran != 0 {
		sharesMemory.Store(true)
	}
	return s.ran != 0
}

// clone is vfork, with a stop at the gate if there is one.
func (s *spawner) clone() int {
	if s.forked == nil {
		return s.vforkAsFirstThread()
	}
	if s.cloneTrap == unix.SYS_CLONE3 {
		s.clone3[0] &^= unix.CLONE_VFORK
	} else {
		s.cloneArgs[0] &^= unix.CLONE_VFORK
	}
	pid := s.vforkAsFirstThread()
	if pid < 0 {
		return pid
	}
	s.forked.Run()
	s.closeSpares()
	s.open.Store(1)
	unix.Syscall6(unix.SYS_FUTEX, uintptr(unsafe.Pointer(&s.open)), futexWake, 1, 0, 0, 0)
	const sharedWait = 0 // FUTEX_WAIT: the kernel's wake is not a private one
	for s.borrowed.Load() != 0 && !hasEnded(pid) {
		unix.Syscall6(unix.SYS_FUTEX, uintptr(unsafe.Pointer(&s.borrowed)), sharedWait, 1, uintptr(unsafe.Pointer(&s.timeout)), 0, 0)
	}
	return pid
}

// hasEnded reports whether a child has ended, and leaves it to be waited for.
func hasEnded(pid int) bool {
	var info unix.Siginfo
	err := unix.Waitid(unix.P_PID, pid, &info, unix.WEXITED|unix.WNOHANG|unix.WNOWAIT, nil)
	return err == unix.ECHILD || err == nil && info.Signo != 0
}
