package heap

import "golang.org/x/sys/unix"

// adviseHugePages is only advice, so a kernel that refuses changes nothing.
func adviseHugePages(start, size uintptr) {
	_, _, _ = unix.RawSyscall(unix.SYS_MADVISE, start, size&^(hugePage-1), unix.MADV_HUGEPAGE)
}
