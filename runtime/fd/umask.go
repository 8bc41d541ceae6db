package fd

import (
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

// create opens path as the kernel would if umask were the process's.
func (d *Dir) create(path string, flags, umask int, rule linkRule) (int, error) {
	if umask == InheritedUmask || flags&unix.O_CREAT == 0 || umask == Umask(InheritedUmask) {
		return openWith(d.Fd(), path, flags, 0o666, rule)
	}
	mode := uint32(0o666 &^ umask)
	var st unix.Stat_t
	if statAt(d.Fd(), path, &st, 0) != unix.ENOENT {
		return openWith(d.Fd(), path, flags, mode, rule)
	}
	name := path
	if flags&unix.O_EXCL == 0 {
		name = d.endOfLinks(path)
	}
	if hasDefaultACL(d, folderOf(name)+".") { // which takes the place of any umask
		return openWith(d.Fd(), path, flags, 0o666, rule)
	}
	if mode&uint32(Umask(InheritedUmask)) != 0 {
		// The process's umask would take away too much. O_EXCL shows whether
		// the file is new, and so whether its mode is ours to put right.
		fd, err := openWith(d.Fd(), name, flags|unix.O_EXCL, mode, rule)
		if err == nil {
			unix.Fchmod(fd, mode)
			return fd, nil
		}
	}
	return openWith(d.Fd(), path, flags, mode, rule)
}

// endOfLinks returns the name of the file that creating path would make, since path may be a dangling link.
func (d *Dir) endOfLinks(path string) string {
	for range maxLinks {
		target, err := readLink(d.Fd(), path)
		if err != nil {
			break
		}
		if !strings.HasPrefix(target, "/") {
			target = folderOf(path) + target
		}
		path = target
	}
	return path
}

// folderOf returns path up to and including its last slash.
func folderOf(path string) string { return path[:strings.LastIndexByte(path, '/')+1] }
