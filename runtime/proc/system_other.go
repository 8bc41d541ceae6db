//go:build !linux

package proc

import (
	"os"

	"golang.org/x/sys/unix"
)

const (
	getTermios = unix.TIOCGETA
	setTermios = unix.TIOCSETAW

	// MaxSignal is the highest signal number.
	MaxSignal     = 31
	firstRealTime = MaxSignal + 1
)

// Self returns a path that starts this program again.
func Self() string {
	if path, err := os.Executable(); err == nil {
		return path
	}
	return findByName()
}

// SetName has nothing to do here: Self is the program's real path.
func SetName(string) {}

func isSelf(string) bool                { return false }
func relocateSelf(string, error) string { return "" }
func mayBePoller(int) bool              { return false }
func adoptsOrphans() bool               { return false }

func withPrivateDescriptors(f func() error) error { return f() }

func mayRaise(int, uint64) bool { return unix.Geteuid() == 0 }
