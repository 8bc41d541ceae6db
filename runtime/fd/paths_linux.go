package fd

import (
	"strconv"
	"strings"
	"sync/atomic"

	"golang.org/x/sys/unix"
)

// lacksOpenat2 says that the kernel is older than 5.6, or that a sandbox filters the call.
var lacksOpenat2 atomic.Bool

// openChecked is openAt with a rule for links, or fails with errUnchecked.
func openChecked(dir int, path string, flags int, mode uint32, rule linkRule) (int, error) {
	how := unix.OpenHow{Flags: uint64(flags | unix.O_CLOEXEC | unix.O_LARGEFILE), Resolve: unix.RESOLVE_NO_MAGICLINKS}
	if rule == noLinks {
		how.Resolve = unix.RESOLVE_NO_SYMLINKS
	}
	if flags&unix.O_CREAT != 0 {
		how.Mode = uint64(mode)
	}
	for !lacksOpenat2.Load() {
		fd, err := unix.Openat2(dir, path, &how)
		switch err {
		case unix.EINTR:
		case unix.ENOSYS, unix.EPERM, unix.EACCES, unix.EINVAL, unix.E2BIG:
			// The file may be the reason, or else a filter. Only a working openat2 says that "" does not exist.
			_, probed := unix.Openat2(dir, "", &unix.OpenHow{})
			lacksOpenat2.Store(probed != unix.ENOENT)
			return -1, errUnchecked
		default:
			return fd, err
		}
	}
	return -1, errUnchecked
}

// accessAt checks a permission for the effective user.
func accessAt(dir int, path string, mode uint32) error {
	err := unix.Faccessat2(dir, path, mode, unix.AT_EACCESS)
	if err != unix.ENOSYS && err != unix.EPERM {
		return err
	}
	// The file is immutable, or the call is missing or filtered. The older call answers for the real user.
	err = unix.Faccessat(dir, path, mode, 0)
	if err == unix.EPERM || err == unix.EROFS || unix.Getuid() == unix.Geteuid() && unix.Getgid() == unix.Getegid() {
		return err
	}
	return unix.Faccessat(dir, path, mode, unix.AT_EACCESS) // which falls back on the mode bits
}

// hasDefaultACL reports whether a folder's ACL decides the modes of new files in it.
func hasDefaultACL(d *Dir, folder string) bool {
	if d != nil && !strings.HasPrefix(folder, "/") {
		base := descriptorFolder + strconv.Itoa(d.fd)
		if unix.Access(base, unix.F_OK) != nil { // there is no /proc
			base, _ = d.Path()
		}
		folder = base + "/" + folder
	}
	size, err := unix.Getxattr(folder, "system.posix_acl_default", nil)
	return err == nil && size > 0
}
