package fd

import (
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

// To the kernel, /dev/stdout and all that leads there mean the process's
// descriptors. To a script they mean those in its table. This file tells
// cheaply which paths might be such, and trace.go follows those to their end.

// A Process is the process that a shell takes itself for.
type Process interface {
	// Pid returns its id. A subshell may have to start a process to get one.
	Pid() int
	// HasPid reports whether Pid would start nothing.
	HasPid() bool
	// Directory returns the path by which it reached its working directory.
	Directory() string
}

// A destination is where a path leads.
type destination struct {
	file   *File  // one of the script's descriptors, with a reference that is the caller's; or else nil, and…
	path   string // …the path to give the kernel
	folder view   // if it has a table, path is that folder of descriptors
}

func pathOf(fd int) string { return descriptorFolder + strconv.Itoa(fd) }

// KernelPath returns the path by which the process reaches a directory that
// the script may have named through one of its descriptors.
func (t *Table) KernelPath(dir string) (string, error) { return (*Dir)(nil).KernelPath(dir, t) }

// KernelPath returns a path by which the process, starting from d, reaches the
// file that a script with t calls path. It is good until t changes.
func (d *Dir) KernelPath(path string, t *Table) (string, error) {
	to, err := t.locate(d, path)
	if to.file == nil {
		return to.path, err
	}
	defer to.file.Release()
	fd, err := to.file.Kernel()
	return pathOf(fd), err
}

// locate returns where path leads, following links. t may be nil.
func (t *Table) locate(d *Dir, path string) (destination, error) {
	if t == nil {
		return destination{path: path}, nil
	}
	var st unix.Stat_t
	if plain, _ := t.statPlain(d, path, &st); plain {
		return destination{path: path}, nil
	}
	return t.trace(d, path, true)
}

// statPlain reports whether the kernel's view of path is the script's. If so, it has described the file.
func (t *Table) statPlain(d *Dir, path string, st *unix.Stat_t) (plain bool, err error) {
	if t.looksSpecial(path) {
		return false, nil
	}
	if strings.Contains(path, "/") && t.holdsDirectory() && d.passesLink(folderOf(path)) {
		return false, nil // the link may lead to that directory's descriptor
	}
	err = statAt(d.Fd(), path, st, unix.AT_SYMLINK_NOFOLLOW)
	if err == nil {
		return st.Mode&unix.S_IFMT != unix.S_IFLNK, nil
	}
	if _, isNumber := descriptorNumber(path[len(folderOf(path)):]); isNumber && err == unix.ENOENT {
		return !d.passesLink(folderOf(path)), err // which may lead to the folder of descriptors
	}
	return true, err
}

// passesLink reports whether there may be a symbolic link on the way to a folder.
func (d *Dir) passesLink(folder string) bool {
	fd, err := openChecked(d.Fd(), folder+".", unix.O_RDONLY|unix.O_DIRECTORY, 0, noLinks)
	if err == nil {
		unix.Close(fd)
	}
	return err == unix.ELOOP || err == errUnchecked
}

// holdsDirectory reports whether a path could go on through one of t's descriptors.
func (t *Table) holdsDirectory() bool {
	for _, e := range t.others {
		if e.file.kind() == unix.S_IFDIR {
			return true
		}
	}
	return false
}

// looksSpecial reports whether path, or the directory that it starts from, is spelled like one that needs tracing.
func (t *Table) looksSpecial(path string) bool {
	if mentionsDescriptors(path) {
		return true
	}
	if t.Process == nil || strings.HasPrefix(path, "/") {
		return false
	}
	dir := t.Process.Directory()
	return strings.HasPrefix(dir, "/proc") || strings.HasPrefix(dir, "/dev") && !strings.HasPrefix(dir, "/dev/shm")
}

func mentionsDescriptors(path string) bool {
	if strings.Contains(path, "proc/") {
		return true
	}
	_, rest, inDev := strings.Cut(path, "dev/")
	return inDev && (strings.Contains(rest, "fd") || strings.Contains(rest, "std"))
}

// descriptorNumber reads a name in the folder of descriptors.
func descriptorNumber(name string) (int, bool) {
	if name == "" || name[0] < '0' || name[0] > '9' || name[0] == '0' && name != "0" {
		return 0, false
	}
	n, err := strconv.ParseInt(name, 10, 32)
	return int(n), err == nil
}
