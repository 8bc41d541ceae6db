package proc

import (
	"golang.org/x/sys/unix"

	"bysh/runtime/fd"
	"bysh/runtime/internal/calls"
)

// A Terminal is the controlling terminal of a shell with job control. Its
// methods do nothing if it is nil.
type Terminal struct {
	fd       int
	group    int // the shell's process group
	original int // the group that had the terminal before
	modes    *unix.Termios
}

// OpenTerminal returns the terminal that f is open on, for "set -m" in a
// script. It fails unless the shell is in the foreground there.
func OpenTerminal(f *fd.File) (*Terminal, error) {
	t, err := newTerminal(f)
	if err != nil {
		return nil, err
	}
	if owner, err := t.owner(); err != nil || owner != t.group {
		unix.Close(t.fd)
		return nil, unix.ENOTTY
	}
	t.saveModes()
	return t, nil
}

// TakeTerminal makes an interactive shell the owner of the terminal that f is
// open on. The shell stops until it is in the foreground, moves to a process
// group of its own, and ignores TSTP, TTIN and TTOU.
func TakeTerminal(f *fd.File) (*Terminal, error) {
	t, err := newTerminal(f)
	if err != nil {
		return nil, err
	}
	if err = t.awaitForeground(); err == nil && t.group != unix.Getpid() {
		err = unix.Setpgid(0, 0)
		calls.NoteNumbers("setpgid", 0, 0, 0)
	}
	if err != nil {
		unix.Close(t.fd)
		return nil, err
	}
	for sig := range SetOf(unix.SIGTSTP, unix.SIGTTIN, unix.SIGTTOU).All {
		Ignore(sig)
	}
	t.group = unix.Getpid()
	t.reclaim()
	t.saveModes()
	return t, nil
}

// newTerminal keeps a descriptor of its own, which outlasts "exec 2>log".
func newTerminal(f *fd.File) (*Terminal, error) {
	if !f.IsTerminal() {
		return nil, unix.ENOTTY
	}
	kernel, err := f.Kernel()
	if err == nil {
		kernel, err = unix.FcntlInt(uintptr(kernel), unix.F_DUPFD_CLOEXEC, 3)
	}
	if err != nil {
		return nil, err
	}
	group := unix.Getpgrp()
	return &Terminal{fd: fd.SetAside(kernel), group: group, original: group}, nil
}

func (t *Terminal) owner() (int, error) {
	group, err := unix.IoctlGetInt(t.fd, unix.TIOCGPGRP)
	return int(int32(group)), err
}

func (t *Terminal) awaitForeground() error {
	// An orphaned process group cannot be stopped, and would try for ever.
	for range 16 {
		if owner, err := t.owner(); err != nil || owner == t.group {
			return err
		}
		Default(unix.SIGTTIN)
		Kill(0, unix.SIGTTIN)
	}
	return unix.EIO
}

// give puts a process group in the foreground.
func (t *Terminal) give(group int) {
	if t != nil && group > 0 {
		withoutTTOU(func() { unix.IoctlSetPointerInt(t.fd, unix.TIOCSPGRP, group) })
		calls.NoteNumbers("tcsetpgrp", 0, t.fd, group)
	}
}

// reclaim puts the shell in the foreground again.
func (t *Terminal) reclaim() {
	if t != nil {
		t.give(t.group)
	}
}

// saveModes notes the terminal's modes as the ones to come back to.
func (t *Terminal) saveModes() {
	if t == nil {
		return
	}
	if modes, err := unix.IoctlGetTermios(t.fd, getTermios); err == nil {
		t.modes = modes
	}
}

// restoreModes brings back the saved modes.
func (t *Terminal) restoreModes() {
	if t != nil && t.modes != nil {
		for unix.IoctlSetTermios(t.fd, setTermios, t.modes) == unix.EINTR {
		}
	}
}

// Close gives the terminal back to the group that the shell started in, and
// rejoins that group. Call it before exit and exec.
func (t *Terminal) Close() {
	if t == nil {
		return
	}
	if t.original != t.group {
		t.give(t.original)
		unix.Setpgid(0, t.original)
		calls.NoteNumbers("setpgid", 0, 0, t.original)
	}
	unix.Close(t.fd)
	t.fd = -1
}

// Closed reports whether Close has been called.
func (t *Terminal) Closed() bool { return t != nil && t.fd < 0 }

// Size returns the size of the window, or zeros if it is not known.
func (t *Terminal) Size() (rows, columns int) {
	if t != nil {
		if size, err := unix.IoctlGetWinsize(t.fd, unix.TIOCGWINSZ); err == nil {
			return int(size.Row), int(size.Col)
		}
	}
	return 0, 0
}

// Suspend stops the shell's process group until it is continued.
func Suspend() error { return Kill(0, unix.SIGSTOP) }
