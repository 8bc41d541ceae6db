package fd

import (
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

const (
	getTermios   = unix.TCGETS
	directoryRef = unix.O_PATH | unix.O_DIRECTORY
	pipeCapacity = 64 << 10
	canPeek      = true
	// reopensDescriptors says that opening /dev/fd/N opens the file afresh,
	// with an offset of its own. Other systems duplicate the descriptor.
	reopensDescriptors = true
	descriptorFolder   = "/proc/self/fd/"
)

func newPipe() (r, w int, err error) {
	var ends [2]int
	err = unix.Pipe2(ends[:], unix.O_CLOEXEC)
	return ends[0], ends[1], err
}

func newSocket(family, kind int) (int, error) {
	return unix.Socket(family, kind|unix.SOCK_CLOEXEC, 0)
}

func dupOnto(from, to int) { unix.Dup3(from, to, unix.O_CLOEXEC) }

// tableEndsBy reports whether the kernel's table has no room for descriptor n, and so none for any above it.
// Linux's select ignores such a number, where it refuses one that is merely closed.
func tableEndsBy(n int) bool {
	var set unix.FdSet
	set.Set(n)
	ready, err := unix.Select(n+1, nil, nil, &set, &unix.Timeval{})
	return ready == 0 && err == nil && !isOpen(n)
}

// growingStalls reports whether the kernel would keep the process waiting before it gave out descriptor n.
// Linux waits about 10 ms each time it enlarges a table that several threads use.
func growingStalls(n int) bool { return tableEndsBy(n) }

// listDescriptors returns the names of the process's descriptors, if the system will tell.
func listDescriptors() ([]string, error) {
	folder, err := openAt(unix.AT_FDCWD, descriptorFolder, unix.O_RDONLY|unix.O_DIRECTORY, 0)
	if err != nil {
		return nil, err
	}
	defer unix.Close(folder)
	return namesIn(folder)
}

// reservePipe reports whether size bytes fit in the empty pipe. A user with
// very many pipes is given small ones.
func reservePipe(fd, size int) bool {
	if room, err := unix.FcntlInt(uintptr(fd), unix.F_GETPIPE_SZ, 0); err == nil && room >= size {
		return true
	}
	_, err := unix.FcntlInt(uintptr(fd), unix.F_SETPIPE_SZ, size)
	return err == nil
}

// copyPipe copies up to size bytes between pipes without consuming them.
func copyPipe(from, to, size int) (int, error) {
	n, err := unix.Tee(from, to, size, unix.SPLICE_F_NONBLOCK)
	return int(n), err
}

func anonymousFile() (int, error) {
	if fd, err := unix.MemfdCreate("bysh", unix.MFD_CLOEXEC); err == nil {
		return fd, nil
	}
	return unlinkedFile()
}

// directoryName asks the kernel for the path of an open directory.
func directoryName(fd int) (string, bool) {
	var buf [unix.PathMax]byte
	n, err := unix.Readlink(descriptorFolder+strconv.Itoa(fd), buf[:])
	if err != nil || n == len(buf) || buf[0] != '/' {
		return "", false
	}
	name := string(buf[:n])
	return name, !strings.HasSuffix(name, " (deleted)")
}

// reportedUmask reads the process's umask without changing it.
func reportedUmask() (int, bool) {
	_, rest, _ := strings.Cut(readFile("/proc/self/status"), "\nUmask:\t")
	digits, _, _ := strings.Cut(rest, "\n")
	mask, err := strconv.ParseUint(digits, 8, 12)
	return int(mask), err == nil
}
