package fd

import (
	"bysh/runtime/internal/calls"
	"strconv"

	"golang.org/x/sys/unix"
)

// Open opens path with the given O_ flags. A new file gets mode 0666 less
// umask, which may be InheritedUmask. A path that leads to a descriptor, as
// /dev/stdout does, means the one in t, if that is not nil.
// /dev/tcp/host/port and /dev/udp/host/port make a connection.
func (d *Dir) Open(path string, flags, umask int, t *Table) (*File, error) {
	return d.OpenLookup(path, flags, umask, t, nil)
}

// OpenLookup is Open with a way to find hosts that are not in /etc/hosts.
func (d *Dir) OpenLookup(path string, flags, umask int, t *Table, lookup Lookup) (*File, error) {
	return d.OpenWait(path, flags, umask, t, lookup, nil)
}

// OpenWait is OpenLookup, but gives up on a named pipe that has nobody at the
// other end when wait says so.
func (d *Dir) OpenWait(path string, flags, umask int, t *Table, lookup Lookup, wait *Wait) (*File, error) {
	if path == "/dev/null" && flags&(unix.O_EXCL|unix.O_DIRECTORY) == 0 {
		return Null(flags & unix.O_ACCMODE), nil
	}
	if kind, host, port, ok := socketPath(path); ok {
		return dial(kind, host, port, lookup)
	}
	if t != nil && !wait.limited() && !t.looksSpecial(path) {
		// The kernel refuses the few paths that have to be looked into, so the rest cost nothing more.
		fd, err := d.create(path, flags, umask, noMagicLinks)
		if !mayBeMistaken(err) {
			return openedAs(path, flags, fd, err)
		}
	}
	to, err := t.locate(d, path)
	if err != nil {
		return nil, err
	}
	if to.file != nil {
		defer to.file.Release()
		return to.file.reopen(flags)
	}
	var fd int
	if wait.limited() && d.isFIFO(to.path) {
		fd, err = d.openFIFO(to.path, flags, wait)
	} else {
		fd, err = d.create(to.path, flags, umask, anyLinks)
	}
	return openedAs(to.path, flags, fd, err)
}

// openedAs takes the result of opening a path.
func openedAs(path string, flags, fd int, err error) (*File, error) {
	calls.NoteOpen(path, flags, fd, err)
	if err != nil {
		return nil, err
	}
	return opened(fd, flags), nil
}

func opened(fd, flags int) *File {
	f := own(fd)
	f.named = true
	if flags&unix.O_TRUNC != 0 {
		f.noteChange()
	}
	return f
}

// OpenFolder opens a directory to list it. For the folder of a shell's descriptors,
// such as /dev/fd, it returns the names instead, and -1. t is as for Open.
func (d *Dir) OpenFolder(path string, t *Table) (fd int, names []string, err error) {
	const flags = unix.O_RDONLY | unix.O_DIRECTORY
	if t != nil && !t.looksSpecial(path) {
		fd, err = openWith(d.Fd(), path, flags, 0, noLinks)
		if err != unix.ELOOP && err != errUnchecked {
			return fd, nil, err
		}
	}
	to, err := t.trace(d, path+"/", true)
	if err != nil {
		return -1, nil, err
	}
	if to.folder.table != nil {
		return -1, to.folder.names(), nil
	}
	fd, err = openAt(d.Fd(), to.path, flags, 0)
	return fd, nil, err
}

// A linkRule says which symbolic links an open may follow. It fails with ELOOP at any other.
type linkRule uint8

const (
	anyLinks     linkRule = iota
	noMagicLinks          // none of those in /proc that stand for a descriptor or a working directory
	noLinks
)

// errUnchecked never leaves the package: it says that the kernel cannot apply a linkRule.
const errUnchecked = errReal + 1

func openWith(dir int, path string, flags int, mode uint32, rule linkRule) (int, error) {
	if rule == anyLinks {
		return openAt(dir, path, flags, mode)
	}
	return openChecked(dir, path, flags, mode, rule)
}

// mayBeMistaken reports whether an open could have failed only because the kernel's descriptors are not the script's.
func mayBeMistaken(err error) bool {
	return err == unix.ELOOP || err == unix.ENOENT || err == errUnchecked
}

// reopen does what opening /dev/fd/N does. On Linux a regular file is opened
// afresh, so "echo >/dev/stderr" truncates a log file, as it does under bash.
func (f *File) reopen(flags int) (*File, error) {
	if flags&unix.O_EXCL != 0 {
		return nil, unix.EEXIST
	}
	wanted := flags & unix.O_ACCMODE
	if f.memory != nil && f.memory.accessMode() == wanted {
		return f.Retain(), nil
	}
	fd, err := f.real()
	if err != nil {
		return nil, err
	}
	if !reopensDescriptors || f.servesAs(wanted) {
		return f.Retain(), nil
	}
	if f.kind() == unix.S_IFIFO {
		f.Kernel() // the new file may compete with f for the pipe's bytes
	}
	fresh, err := openAt(unix.AT_FDCWD, descriptorFolder+strconv.Itoa(fd), flags, 0o666)
	if err == unix.ENOENT { // there is no /proc
		return f.Retain(), nil
	}
	return openedAs(descriptorFolder+strconv.Itoa(fd), flags, fresh, err)
}

// servesAs reports whether f is as good as the same file opened with mode.
func (f *File) servesAs(mode int) bool {
	format := f.kind()
	if format != unix.S_IFIFO && format != unix.S_IFCHR && format != unix.S_IFSOCK {
		return false
	}
	flags, err := unix.FcntlInt(uintptr(f.descriptor()), unix.F_GETFL, 0)
	return err == nil && (flags&unix.O_ACCMODE == mode || flags&unix.O_ACCMODE == unix.O_RDWR)
}
