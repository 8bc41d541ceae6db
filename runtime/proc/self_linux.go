package proc

import (
	"sync/atomic"
	"unsafe"

	"golang.org/x/sys/unix"
)

const selfLink = "/proc/self/exe"

// selfFile is this program's absolute path, once it has been needed.
var selfFile atomic.Pointer[string]

// Self returns a path that starts this program again, even after its file has been replaced or deleted.
// Without /proc it is the file's own path, so the first call must come before any change of directory.
func Self() string {
	if unix.Access(selfLink, unix.F_OK) == nil {
		return selfLink
	}
	return findSelf()
}

func isSelf(path string) bool {
	file := selfFile.Load()
	return path == selfLink || file != nil && path == *file
}

// relocateSelf returns another path to try if this program did not start because /proc has gone. Otherwise it returns "".
func relocateSelf(path string, err error) string {
	if path != selfLink || err != unix.ENOENT {
		return ""
	}
	return findSelf()
}

func findSelf() string {
	if known := selfFile.Load(); known != nil {
		return *known
	}
	file := executedFile()
	if !isExecutableFormat(file) { // a script, whose #! line gave this program its name
		file = findByName()
	}
	if folder, err := unix.Getwd(); err == nil && file != "" && file[0] != '/' {
		file = folder + "/" + file
	}
	selfFile.Store(&file)
	return file
}

// executedFile returns the path that was given to execve, which unlike the program's name cannot be made up.
func executedFile() string {
	const executedName = 31 // AT_EXECFN
	entries, _ := unix.Auxv()
	for _, entry := range entries {
		if entry[0] == executedName {
			return unix.BytePtrToString(*(**byte)(unsafe.Pointer(&entry[1])))
		}
	}
	return ""
}

func isExecutableFormat(path string) bool {
	file, err := unix.Open(path, unix.O_RDONLY|unix.O_CLOEXEC, 0)
	if err != nil {
		return err == unix.EACCES // only a binary runs without being readable
	}
	defer unix.Close(file)
	var magic [4]byte
	unix.Read(file, magic[:])
	return string(magic[:]) == "\x7fELF"
}
