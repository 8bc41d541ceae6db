package editor

import "golang.org/x/sys/unix"

// Setting the modes waits for output, and keeps typed-ahead input.
const (
	getModes    = unix.TCGETS
	setModes    = unix.TCSETSW
	disabledKey = 0
)

func disableDelayedSuspend(*unix.Termios) {} // Linux has no such key
