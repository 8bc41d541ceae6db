//go:build !linux || !(amd64 || arm64)

package proc

import "golang.org/x/sys/unix"

// Rename has ps show the process as it would after execve. This system does not allow that.
func Rename(name string, args, environment []string) error { return unix.ENOSYS }
