//go:build !linux

package heap

func adviseHugePages(start, size uintptr) {}
