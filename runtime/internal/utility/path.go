//go:build linux

package utility

// The shell's process is not the program's: /proc/self, /dev/fd and /dev/stdout mean something else in it.

import (
	"path"
	"strings"

	"golang.org/x/sys/unix"

	"bysh/runtime/fd"
)

// Open is openat from the call's directory, but declines a path that leads through a descriptor. It never blocks.
// The mode is for a new file, and the process's own umask applies to it: see CheckUmask.
func (c *Call) Open(name string, flags int, mode uint32) (int, error) {
	file, err := c.open(name, flags|unix.O_NONBLOCK|unix.O_NOCTTY|unix.O_LARGEFILE, mode)
	switch err {
	case nil:
		return file, nil
	case unix.ELOOP:
		return -1, ErrSpecial
	}
	return -1, ErrFails
}

func (c *Call) open(name string, flags int, mode uint32) (int, error) {
	how := unix.OpenHow{Flags: uint64(flags | unix.O_CLOEXEC), Mode: uint64(mode), Resolve: unix.RESOLVE_NO_MAGICLINKS}
	return unix.Openat2(c.Dir.Fd(), name, &how)
}

// Check declines a path that could mean another file to another process. The path need not exist.
// Call it for every operand that is used other than through Read.
func (c *Call) Check(name string) error {
	const mostSteps = 64
	for range mostSteps {
		file, err := c.open(name, unix.O_PATH, 0)
		if err == nil {
			defer unix.Close(file)
			return checkSystem(file)
		}
		if err != unix.ENOENT && err != unix.ENOTDIR || name == "" || name == "." {
			return ErrSpecial
		}
		name = c.nearer(name)
	}
	return ErrSpecial
}

// nearer returns what must be looked at in place of a path that leads nowhere: where a link points, or else the folder.
func (c *Call) nearer(name string) string {
	name = strings.TrimRight(name, "/")
	folder, _ := path.Split(name)
	var target [256]byte
	n, err := unix.Readlinkat(c.Dir.Fd(), name, target[:])
	switch {
	case err != nil && folder == "":
		return "."
	case err != nil:
		return folder
	case n == len(target):
		return ""
	case target[0] == '/':
		return string(target[:n])
	}
	return folder + string(target[:n])
}

func checkSystem(file int) error {
	var system unix.Statfs_t
	if unix.Fstatfs(file, &system) != nil || system.Type == unix.PROC_SUPER_MAGIC {
		return ErrSpecial
	}
	return nil
}

// Names returns what an open folder holds, without "." and "..". It declines if that is more than so many names.
func Names(folder, most int) (names []string, err error) {
	var block [2048]byte
	for len(names) <= most {
		n, err := unix.ReadDirent(folder, block[:])
		if err != nil {
			return nil, ErrFails
		}
		if n == 0 {
			return names, nil
		}
		_, _, names = unix.ParseDirent(block[:n], -1, names)
	}
	return nil, ErrLargeInput
}

// CheckUmask declines unless the kernel gives a new file the mode that the program's would get. It does if the
// script's umask is the process's. It also does if the script's only takes away more, the caller leaves out the bits
// that are returned, and the folder has no default ACL, which would take the umask's place.
func (c *Call) CheckUmask(folder string) (leaveOut uint32, err error) {
	if c.Umask == fd.InheritedUmask {
		return 0, nil
	}
	process := fd.Umask(fd.InheritedUmask)
	if c.Umask == process {
		return 0, nil
	}
	if process&^c.Umask != 0 {
		return 0, Declined("the umask allows more than the shell's process has")
	}
	file, err := c.Open(folder, unix.O_RDONLY|unix.O_DIRECTORY, 0)
	if err != nil {
		return 0, err
	}
	defer unix.Close(file)
	if _, err := unix.Fgetxattr(file, "system.posix_acl_default", nil); err != unix.ENODATA && err != unix.EOPNOTSUPP {
		return 0, Declined("the folder has a default ACL")
	}
	return uint32(c.Umask), nil
}
