//go:build !linux

package fd

import (
	"syscall"

	"golang.org/x/sys/unix"
)

const (
	getTermios         = unix.TIOCGETA
	directoryRef       = unix.O_RDONLY | unix.O_DIRECTORY
	pipeCapacity       = 16 << 10
	canPeek            = false
	reopensDescriptors = false
	descriptorFolder   = "/dev/fd/"
)

func newPipe() (r, w int, err error) {
	syscall.ForkLock.RLock()
	defer syscall.ForkLock.RUnlock()
	var ends [2]int
	if err = unix.Pipe(ends[:]); err == nil {
		unix.CloseOnExec(ends[0])
		unix.CloseOnExec(ends[1])
	}
	return ends[0], ends[1], err
}

func newSocket(family, kind int) (int, error) {
	syscall.ForkLock.RLock()
	defer syscall.ForkLock.RUnlock()
	fd, err := unix.Socket(family, kind, 0)
	if err == nil {
		unix.CloseOnExec(fd)
	}
	return fd, err
}

func dupOnto(from, to int) {
	unix.Dup2(from, to)
	unix.CloseOnExec(to)
}

func reservePipe(_, size int) bool       { return size <= pipeCapacity }
func copyPipe(_, _, _ int) (int, error)  { return 0, unix.ENOSYS }
func anonymousFile() (int, error)        { return unlinkedFile() }
func directoryName(int) (string, bool)   { return "", false }
func reportedUmask() (int, bool)         { return 0, false }
func tableEndsBy(int) bool               { return false }
func growingStalls(int) bool             { return false }
func listDescriptors() ([]string, error) { return nil, unix.ENOSYS }

func openChecked(int, string, int, uint32, linkRule) (int, error) { return -1, errUnchecked }
func hasDefaultACL(*Dir, string) bool                             { return false }

func accessAt(dir int, path string, mode uint32) error {
	return unix.Faccessat(dir, path, mode, unix.AT_EACCESS)
}
