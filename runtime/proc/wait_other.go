//go:build !(linux && (amd64 || arm64))

package proc

func blockingWait(pid, options int) (Status, bool) { return wait4(pid, options) }
func hasChildren() bool                            { return false }
func endsSoon(int) bool                            { return false }
func peekChild() (pid int, ended bool)             { return 0, false }
