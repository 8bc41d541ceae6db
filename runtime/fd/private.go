package fd

import (
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/sys/unix"
)

// The descriptors that a shell keeps for itself stay clear of the numbers that scripts use.
const (
	privateFrom = 255
	// privateFromLow serves while the kernel's table is too small for that. It is above what scripts
	// count up to from 10, and below what process substitutions count down to from 63.
	privateFromLow = 43
)

// process is what is known of the process's own descriptors.
var process struct {
	owned   atomic.Bool  // a shell has it to itself, so real numbers matter
	private atomic.Int32 // the first number for private descriptors, or 0 until one is needed
	poller  sync.Once
	// crowded is held while StartPoller takes up the low numbers, and by whoever needs a particular one.
	crowded sync.Mutex
}

func firstPrivate() int {
	if process.private.Load() == 0 {
		first := int32(privateFrom)
		if growingStalls(privateFrom + 1) {
			first = privateFromLow
		}
		process.private.CompareAndSwap(0, first)
	}
	return int(process.private.Load())
}

// copyAside returns a copy of fd that is out of the script's way.
func copyAside(fd int) (int, error) {
	return unix.FcntlInt(uintptr(fd), unix.F_DUPFD_CLOEXEC, firstPrivate())
}

// SetAside moves a close-on-exec descriptor that the shell keeps for itself out of the script's way, and returns
// its number. It stays where it is if there is no room, or if the process is not the shell's.
func SetAside(fd int) int {
	if !process.owned.Load() || fd < 0 || fd >= firstPrivate() {
		return fd
	}
	moved, err := copyAside(fd)
	if err != nil {
		return fd
	}
	unix.Close(fd)
	return moved
}

// SetAside moves the file's descriptor out of the script's way, unless someone else holds f too.
func (f *File) SetAside() {
	if f.refs.Load() == 1 && f.descriptor() > 2 {
		f.setDescriptor(SetAside(f.descriptor()))
	}
}

// StartPoller has the Go runtime open its poller out of the script's way. Call it before using a timer or opening a
// file with package os: either would open the poller at the lowest free numbers, from which nothing can move it.
func StartPoller() {
	if process.owned.Load() {
		process.poller.Do(startPollerAside)
	}
}

func startPollerAside() {
	const spareDescriptors = 8 // two for the poller, and some for subshells that are running meanwhile
	process.crowded.Lock()
	defer process.crowded.Unlock()
	// Copies of one of the script's files would not do: closing them would drop its record locks.
	filler, err := openAt(unix.AT_FDCWD, "/", directoryRef, 0)
	if err != nil {
		return
	}
	taken := []int{filler}
	defer func() { closeAll(taken) }()
	last, err := unix.FcntlInt(uintptr(filler), unix.F_DUPFD_CLOEXEC, firstPrivate()+spareDescriptors)
	if err != nil { // the limit is so low that to crowd the runtime would crash it
		return
	}
	unix.Close(last)
	for taken[len(taken)-1] < firstPrivate()-1 {
		fd, err := unix.FcntlInt(uintptr(filler), unix.F_DUPFD_CLOEXEC, 3)
		if err != nil {
			return
		}
		taken = append(taken, fd)
	}
	time.AfterFunc(time.Hour, func() {}).Stop()
}

func closeAll(descriptors []int) {
	for _, fd := range descriptors {
		unix.Close(fd)
	}
}
