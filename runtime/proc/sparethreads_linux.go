//go:build linux && (amd64 || arm64)

package proc

import (
	"sync"
	"sync/atomic"
	"syscall"
	"unsafe"

	"golang.org/x/sys/unix"
)

// makeThreads keeps one thread after another busy, until the runtime has had to make enough.
func makeThreads(wanted int) error {
	if countThreads() >= wanted {
		return nil
	}
	h := new(holder)
	defer h.open()
	for countThreads() < wanted {
		if err := h.occupyThread(); err != nil {
			return err
		}
	}
	return nil
}

// A holder holds goroutines in a system call, each on a thread of its own. While it does, no thread is idle. So all
// that it does is quick and raw, which gives no other goroutine a turn in which to need one.
type holder struct {
	opened  atomic.Int32
	held    atomic.Int32
	waiting sync.WaitGroup
}

func (h *holder) occupyThread() error {
	room := make(chan error, 1)
	h.waiting.Go(func() {
		err := checkRoom(1)
		room <- err
		if err == nil {
			h.hold()
		}
	})
	return <-room
}

// enterBlockingCall has the runtime find or make another thread at once. An ordinary system call leaves that for
// later, by when another process may have taken the room.
//
//go:linkname enterBlockingCall runtime.entersyscallblock
func enterBlockingCall()

//go:linkname leaveBlockingCall runtime.exitsyscall
func leaveBlockingCall()

// hold must not grow the stack or call into the runtime between entering and leaving.
//
//go:nosplit
//go:norace
func (h *holder) hold() {
	h.held.Add(1)
	enterBlockingCall()
	for *(*int32)(unsafe.Pointer(&h.opened)) == 0 {
		syscall.RawSyscall6(unix.SYS_FUTEX, uintptr(unsafe.Pointer(&h.opened)), futexWait, 0, 0, 0, 0)
	}
	syscall.RawSyscall6(unix.SYS_FUTEX, uintptr(unsafe.Pointer(&h.held)), futexCountDown, 0, 0, uintptr(unsafe.Pointer(&h.held)), addMinusOne)
	leaveBlockingCall()
}

// An atomic operation calls into the runtime under the race detector, so hold has the kernel do it.
const (
	futexCountDown = 133               // FUTEX_WAKE_OP_PRIVATE
	addMinusOne    = 1<<28 | 0xfff<<12 // FUTEX_OP(FUTEX_OP_ADD, -1, 0, 0)
)

// open returns when the threads are idle.
func (h *holder) open() {
	const everyone = 1 << 30
	h.opened.Store(1)
	unix.RawSyscall(unix.SYS_FUTEX, uintptr(unsafe.Pointer(&h.opened)), futexWake, everyone)
	for h.held.Load() > 0 {
		unix.RawSyscall(unix.SYS_SCHED_YIELD, 0, 0, 0)
	}
	h.waiting.Wait()
}

// checkRoom asks the kernel for some processes, which end at once but count until they are reaped.
// They send no SIGCHLD, and only a wait with WALL can see them.
func checkRoom(processes int) error {
	s := spawners.Get().(*spawner)
	defer spawners.Put(s)
	s.cloneTrap, s.cloneArgs = unix.SYS_CLONE, [2]uintptr{unix.CLONE_VM | unix.CLONE_VFORK}
	s.steps = s.steps[:0]
	s.must(unix.SYS_EXIT_GROUP, 0)
	for range processes {
		pid := vfork(s)
		if pid < 0 {
			return unix.Errno(-pid)
		}
		defer reapProbe(pid)
	}
	return nil
}

func reapProbe(pid int) {
	for {
		_, _, errno := unix.RawSyscall6(unix.SYS_WAIT4, uintptr(pid), 0, unix.WALL, 0, 0, 0)
		if errno != unix.EINTR {
			return
		}
	}
}
