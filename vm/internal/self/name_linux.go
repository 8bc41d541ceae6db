package self

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

// processName returns the name that ps shows: the script's, if it was started by its #! line.
func processName() string {
	var name [16]byte
	unix.RawSyscall(unix.SYS_PRCTL, unix.PR_GET_NAME, uintptr(unsafe.Pointer(&name)), 0)
	return unix.ByteSliceToString(name[:])
}
