package fd

import (
	"strconv"
	"strings"
	"sync/atomic"

	"golang.org/x/sys/unix"
)

// InheritedUmask stands for the umask that the process started with. A shell
// keeps it until the script sets one, and so need not ask the kernel.
const InheritedUmask = -1

// processUmask caches the kernel's value, plus one. The shell never changes it.
var processUmask atomic.Int32

// Umask returns mask, or the process's umask if mask is InheritedUmask.
func Umask(mask int) int {
	if mask != InheritedUmask {
		return mask
	}
	if processUmask.Load() == 0 {
		mask, ok := reportedUmask()
		if !ok {
			mask = unix.Umask(0o077)
			unix.Umask(mask)
		}
		processUmask.CompareAndSwap(0, int32(mask)+1)
	}
	return int(processUmask.Load()) - 1
}

// descriptorPath recognises a path that names one of the script's descriptors,
// or, if rest is not empty, something below it.
func descriptorPath(path string) (n int, rest string, ok bool) {
	if len(path) < len("/dev/fd/0") || path[0] != '/' {
		return 0, "", false
	}
	switch path {
	case "/dev/stdin":
		return 0, "", true
	case "/dev/stdout":
		return 1, "", true
	case "/dev/stderr":
		return 2, "", true
	}
	digits, ok := strings.CutPrefix(path, "/dev/fd/")
	if !ok {
		if digits, ok = strings.CutPrefix(path, "/proc/self/fd/"); !ok {
			return 0, "", false
		}
	}
	if i := strings.IndexByte(digits, '/'); i >= 0 {
		digits, rest = digits[:i], digits[i:]
	}
	number, err := strconv.ParseUint(digits, 10, 31)
	return int(number), rest, err == nil
}

// resolve returns the file of t that path names, or else the path to use.
func (t *Table) resolve(path string) (*File, string, error) {
	n, rest, ok := descriptorPath(path)
	if !ok || t == nil {
		return nil, path, nil
	}
	f := t.Get(n)
	switch {
	case f == nil:
		return nil, "", unix.ENOENT
	case rest == "":
		return f, "", nil
	case f.descriptor() < 0:
		return nil, "", unix.ENOTDIR
	}
	return nil, descriptorFolder + strconv.Itoa(f.descriptor()) + rest, nil
}

// KernelPath returns the path by which the process reaches a directory that
// the script may have named through one of its descriptors.
func (t *Table) KernelPath(dir string) (string, error) {
	f, path, err := t.resolve(dir)
	if f != nil {
		_, path, err = t.resolve(dir + "/")
	}
	return path, err
}

// Open opens path with the given O_ flags. A new file gets mode 0666 less
// umask, which may be InheritedUmask. /dev/stdin, /dev/stdout, /dev/stderr,
// /dev/fd/N and /proc/self/fd/N mean the descriptors of t, if it is not nil.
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
	f, path, err := t.resolve(path)
	if err != nil {
		return nil, err
	}
	if f != nil {
		return f.reopen(flags)
	}
	var fd int
	if wait.limited() && d.isFIFO(path) {
		fd, err = d.openFIFO(path, flags, wait)
	} else {
		fd, err = d.create(path, flags, umask)
	}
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

func (d *Dir) create(path string, flags, umask int) (int, error) {
	if umask == InheritedUmask || flags&unix.O_CREAT == 0 {
		return openAt(d.Fd(), path, flags, 0o666)
	}
	mode := uint32(0o666 &^ umask)
	if mode&uint32(Umask(InheritedUmask)) != 0 {
		// The process's umask would take away too much. O_EXCL shows whether
		// the file is new, and so whether its mode is ours to put right.
		fd, err := openAt(d.Fd(), path, flags|unix.O_EXCL, mode)
		if err == nil {
			unix.Fchmod(fd, mode)
			return fd, nil
		}
	}
	return openAt(d.Fd(), path, flags, mode)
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
	f.Kernel() // the new file may compete with f for a pipe's bytes
	fresh, err := openAt(unix.AT_FDCWD, descriptorFolder+strconv.Itoa(fd), flags, 0o666)
	if err == unix.ENOENT { // there is no /proc
		return f.Retain(), nil
	}
	if err != nil {
		return nil, err
	}
	return opened(fresh, flags), nil
}

// servesAs reports whether f is as good as the same file opened with mode.
func (f *File) servesAs(mode int) bool {
	f.mu.Lock()
	f.identify()
	format := f.format
	f.mu.Unlock()
	if format != unix.S_IFIFO && format != unix.S_IFCHR && format != unix.S_IFSOCK {
		return false
	}
	flags, err := unix.FcntlInt(uintptr(f.descriptor()), unix.F_GETFL, 0)
	return err == nil && (flags&unix.O_ACCMODE == mode || flags&unix.O_ACCMODE == unix.O_RDWR)
}

// Stat describes the file at path, following symbolic links. t is as for Open.
func (d *Dir) Stat(path string, st *unix.Stat_t, t *Table) error {
	return d.stat(path, st, t, 0)
}

// Lstat is Stat, but describes a symbolic link itself.
func (d *Dir) Lstat(path string, st *unix.Stat_t, t *Table) error {
	return d.stat(path, st, t, unix.AT_SYMLINK_NOFOLLOW)
}

func (d *Dir) stat(path string, st *unix.Stat_t, t *Table, flags int) error {
	f, path, err := t.resolve(path)
	switch {
	case err != nil:
		return err
	case f != nil && flags != 0 && reopensDescriptors:
		*st = unix.Stat_t{Mode: unix.S_IFLNK | 0o700, Nlink: 1}
		return nil
	case f != nil:
		return f.Stat(st)
	}
	for {
		if err := unix.Fstatat(d.Fd(), path, st, flags); err != unix.EINTR {
			return err
		}
	}
}

// Access checks R_OK, W_OK or X_OK for the effective user. t is as for Open.
func (d *Dir) Access(path string, mode uint32, t *Table) error {
	f, path, err := t.resolve(path)
	switch {
	case err != nil:
		return err
	case f == nil:
	case f.descriptor() >= 0:
		path = descriptorFolder + strconv.Itoa(f.descriptor())
	case mode&unix.X_OK != 0:
		return unix.EACCES
	default:
		return nil
	}
	for {
		if err := unix.Faccessat(d.Fd(), path, mode, unix.AT_EACCESS); err != unix.EINTR {
			return err
		}
	}
}
