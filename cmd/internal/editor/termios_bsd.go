//go:build darwin || freebsd

package editor

import "golang.org/x/sys/unix"

// Setting the modes waits for output, and keeps typed-ahead input.
const (
	getModes    = unix.TIOCGETA
	setModes    = unix.TIOCSETAW
	disabledKey = 0xff
)

// disableDelayedSuspend frees ctrl-y.
func disableDelayedSuspend(modes *unix.Termios) { modes.Cc[unix.VDSUSP] = disabledKey }
