//go:build linux && (amd64 || arm64)

package proc

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

// blockedOnEntry is set by Init.
var blockedOnEntry SignalSet

// BlockedOnEntry returns the signals that the parent left blocked. They stay blocked in the shell and its programs,
// apart from SIGCHLD, as in bash. An embedded shell has none.
func BlockedOnEntry() SignalSet { return blockedOnEntry }

// runtimeThread is the start of the Go runtime's record of a thread, its type m. The runtime unblocks the fatal
// signals before any of the shell runs, and has no way to ask which were blocked.
type runtimeThread struct {
	_           [8]uintptr
	id          uint64
	_           [6]uintptr
	initialMask SignalSet
}

func currentThread() *runtimeThread

// findBlocked returns the mask that the process started with. Should the runtime's record not be laid out as
// expected, it returns what is left of that mask.
func findBlocked() SignalSet {
	pinToThread()
	defer unpinFromThread()
	thread := currentThread()
	if thread.initialMask == 0 { // as nearly always, which so costs no system call
		return 0
	}
	var left SignalSet
	unix.RawSyscall6(unix.SYS_RT_SIGPROCMASK, unix.SIG_BLOCK, 0, uintptr(unsafe.Pointer(&left)), maskSize, 0, 0)
	if thread.id != uint64(unix.Gettid()) || left&^thread.initialMask != 0 {
		return left
	}
	return thread.initialMask
}

func swapMask(mask SignalSet) (old SignalSet) {
	unix.RawSyscall6(unix.SYS_RT_SIGPROCMASK, unix.SIG_SETMASK, uintptr(unsafe.Pointer(&mask)), uintptr(unsafe.Pointer(&old)), maskSize, 0, 0)
	return old
}
