//go:build linux && (amd64 || arm64)

package proc

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

// Linux keeps some of what a program inherits for each thread. A tool that is given the shell's pid changes only the
// first thread, while a goroutine runs on any. So a thread copies the first one's settings before it starts a program.

// pinToThread keeps the goroutine on its thread until unpinFromThread, and it must not block in between.
// runtime.LockOSThread would cost a thread.
//
//go:linkname pinToThread runtime.procPin
func pinToThread() int

//go:linkname unpinFromThread runtime.procUnpin
func unpinFromThread()

const (
	callingThread  = 0
	ioClassOfOneID = 1 // IOPRIO_WHO_PROCESS
)

// threadSettings is what renice, chrt, taskset and ionice change.
type threadSettings struct {
	scheduling unix.SchedAttr
	affinity   unix.CPUSet
	ioClass    uintptr
}

func (t *threadSettings) read(thread uintptr) {
	unix.RawSyscall6(unix.SYS_SCHED_GETATTR, thread, uintptr(unsafe.Pointer(&t.scheduling)), unsafe.Sizeof(t.scheduling), 0, 0, 0)
	unix.RawSyscall(unix.SYS_SCHED_GETAFFINITY, thread, unsafe.Sizeof(t.affinity), uintptr(unsafe.Pointer(&t.affinity)))
	t.ioClass, _, _ = unix.RawSyscall(unix.SYS_IOPRIO_GET, ioClassOfOneID, thread, 0)
}

// copyFirstThread gives a pinned goroutine's thread the settings of the first. A host program's threads are left alone.
func copyFirstThread() {
	if !signals.owned.Load() || int64(unix.Gettid()) == handler.pid {
		return
	}
	var first, own threadSettings
	first.read(uintptr(handler.pid))
	own.read(callingThread)
	if own.scheduling != first.scheduling {
		setScheduling(first.scheduling)
	}
	if own.affinity != first.affinity {
		unix.RawSyscall(unix.SYS_SCHED_SETAFFINITY, callingThread, unsafe.Sizeof(first.affinity), uintptr(unsafe.Pointer(&first.affinity)))
	}
	if own.ioClass != first.ioClass {
		unix.RawSyscall(unix.SYS_IOPRIO_SET, ioClassOfOneID, callingThread, first.ioClass)
	}
}

// setScheduling takes two calls, because sched_setattr ignores the niceness under some policies.
func setScheduling(wanted unix.SchedAttr) {
	unix.RawSyscall(unix.SYS_SETPRIORITY, unix.PRIO_PROCESS, callingThread, uintptr(wanted.Nice))
	if wanted.Policy != unix.SCHED_DEADLINE {
		wanted.Runtime = 0 // the kernel reports its default time slice, which would become a fixed one
	}
	unix.RawSyscall(unix.SYS_SCHED_SETATTR, callingThread, uintptr(unsafe.Pointer(&wanted)), 0)
}

// parentDeathSignal is the first thread's. No other thread inherits it or can ask for it, and only initialisation is
// sure to run there.
var parentDeathSignal int32

func init() {
	unix.RawSyscall(unix.SYS_PRCTL, unix.PR_GET_PDEATHSIG, uintptr(unsafe.Pointer(&parentDeathSignal)), 0)
}

// asFirstThread calls execve on a thread that has all that the process was started with.
func asFirstThread(execve func() error) error {
	pinToThread()
	defer unpinFromThread()
	copyFirstThread()
	if parentDeathSignal != 0 {
		unix.RawSyscall(unix.SYS_PRCTL, unix.PR_SET_PDEATHSIG, uintptr(parentDeathSignal), 0)
	}
	old := swapMask(BlockedOnEntry())
	defer swapMask(old)
	return execve()
}
