//go:build linux && (amd64 || arm64)

package proc

import (
	"runtime"
	"unsafe"

	"golang.org/x/sys/unix"

	"bysh/runtime/fd"
)

// alone reports whether no other goroutine could want the processor.
func alone() bool {
	others := runtime.NumGoroutine() - 1
	return signals.owned.Load() && (others == 0 || others == 1 && handler.relay.Load() != 0 && handler.wakeFor.Load() == 0)
}

// blockingWait is wait4 for a foreground program. A goroutine that is alone
// does not tell the scheduler, which would hand its processor to another
// thread and back. If the wait is long, preemption interrupts it.
func blockingWait(pid, options int) (Status, bool) {
	if alone() {
		var status unix.WaitStatus
		_, _, errno := unix.RawSyscall6(unix.SYS_WAIT4, uintptr(pid), uintptr(unsafe.Pointer(&status)), uintptr(options), 0, 0, 0)
		if errno == 0 {
			return decode(status), true
		}
	}
	return wait4(pid, options)
}

// endsSoon gives a process a moment to end. Most do, and then a wait that
// signals may interrupt needs no other thread.
func endsSoon(pid int) bool {
	handle, err := unix.PidfdOpen(pid, 0)
	if err != nil {
		return false
	}
	handle = fd.SetAside(handle)
	defer unix.Close(handle)
	poll := unix.PollFd{Fd: int32(handle), Events: unix.POLLIN}
	moment := unix.Timespec{Nsec: 20e6}
	if alone() {
		unix.RawSyscall6(unix.SYS_PPOLL, uintptr(unsafe.Pointer(&poll)), 1, uintptr(unsafe.Pointer(&moment)), 0, 0, 0)
	} else {
		unix.Syscall6(unix.SYS_PPOLL, uintptr(unsafe.Pointer(&poll)), 1, uintptr(unsafe.Pointer(&moment)), 0, 0, 0)
	}
	return poll.Revents != 0
}

// hasChildren reports whether the process has any child, alive or not.
func hasChildren() bool {
	var info unix.Siginfo
	_, _, errno := unix.RawSyscall6(unix.SYS_WAITID, unix.P_ALL, 0, uintptr(unsafe.Pointer(&info)), unix.WEXITED|unix.WNOHANG|unix.WNOWAIT, 0, 0)
	return errno == 0
}

// peekChild returns a child that has news, without taking the news, or 0.
func peekChild() (pid int, ended bool) {
	const lastEndCode = 3 // CLD_EXITED, CLD_KILLED and CLD_DUMPED come first
	var info struct {
		signal, errno, code, _, pid int32
		_                           [108]byte
	}
	options := unix.WEXITED | unix.WSTOPPED | unix.WCONTINUED | unix.WNOHANG | unix.WNOWAIT
	unix.Waitid(unix.P_ALL, 0, (*unix.Siginfo)(unsafe.Pointer(&info)), options, nil)
	return int(info.pid), info.code <= lastEndCode
}
