package proc

import (
	"math"
	"os"
	"runtime"
	"strconv"
	"strings"
	"unsafe"

	"golang.org/x/sys/unix"
)

const (
	getTermios = unix.TCGETS
	setTermios = unix.TCSETSW

	// MaxSignal is the highest signal number.
	MaxSignal = 64
	// firstRealTime is SIGRTMIN as the C library has it; it keeps two for itself.
	firstRealTime = 34
)

// SetName sets the name that ps shows. A process started through Self would
// otherwise be called "exe". Call it first thing in main.
func SetName(name string) {
	if unix.Gettid() != unix.Getpid() {
		os.WriteFile("/proc/self/comm", []byte(name), 0)
		return
	}
	text := append([]byte(name), 0)
	unix.Syscall(unix.SYS_PRCTL, unix.PR_SET_NAME, uintptr(unsafe.Pointer(&text[0])), 0)
}

// mayBePoller reports whether a descriptor is of the kind that epoll and eventfd give.
func mayBePoller(kernel int) bool {
	var system unix.Statfs_t
	return unix.Fstatfs(kernel, &system) == nil && system.Type == unix.ANON_INODE_FS_MAGIC
}

// adoptsOrphans reports whether the process was made a subreaper before it became the shell.
func adoptsOrphans() bool {
	var subreaper int32
	unix.RawSyscall(unix.SYS_PRCTL, unix.PR_GET_CHILD_SUBREAPER, uintptr(unsafe.Pointer(&subreaper)), 0)
	return subreaper != 0
}

// withPrivateDescriptors runs f on a thread with its own copy of the
// descriptors, so that the Go runtime's other threads keep theirs. The thread
// ends with the goroutine, because it is never unlocked.
func withPrivateDescriptors(f func() error) error {
	result := make(chan error)
	go func() {
		runtime.LockOSThread()
		if unix.Gettid() == unix.Getpid() { // this one never ends, and would hold files open
			defer runtime.UnlockOSThread()
			result <- withPrivateDescriptors(f)
			return
		}
		if unix.CloseRange(math.MaxUint32, math.MaxUint32, unix.CLOSE_RANGE_UNSHARE) != nil {
			unix.Unshare(unix.CLONE_FILES)
		}
		result <- f()
	}()
	return <-result
}

// mayRaise reports whether the kernel would let a hard limit go up to value.
func mayRaise(resource int, value uint64) bool {
	header := unix.CapUserHeader{Version: unix.LINUX_CAPABILITY_VERSION_3}
	var sets [2]unix.CapUserData
	if unix.Capget(&header, &sets[0]) != nil || sets[0].Effective&(1<<unix.CAP_SYS_RESOURCE) == 0 {
		return false
	}
	if resource != unix.RLIMIT_NOFILE {
		return true
	}
	text, _ := os.ReadFile("/proc/sys/fs/nr_open")
	most, err := strconv.ParseUint(strings.TrimSpace(string(text)), 10, 64)
	return err != nil || value <= most
}
