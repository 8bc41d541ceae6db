package proc

import (
	"slices"
	"strings"
	"syscall"

	"golang.org/x/sys/unix"

	"bysh/runtime/fd"
)

// Exec replaces the process with the program. It returns only on failure, with
// everything as it was, apart from a hard limit that could not be raised
// again. Group and Terminal play no part.
func (p *Plan) Exec() error {
	if len(p.Limits) > 0 {
		if err := p.checkProgram(); err != nil {
			return err
		}
	}
	p.Files.Sync()
	var l layout
	defer l.closeSpares()
	if err := l.arrange(p.Files); err != nil {
		return err
	}
	if p.Dir != nil {
		var process *fd.Dir
		home, err := process.Pin()
		if err == nil {
			defer home.Release()
			defer unix.Fchdir(home.Fd())
		}
		if err := unix.Fchdir(p.Dir.Fd()); err != nil {
			return err
		}
	}
	if p.Umask != fd.InheritedUmask {
		defer unix.Umask(unix.Umask(p.Umask))
	}
	defer ignoreExactly(p.Ignored)()
	replace := func() error {
		undo, err := l.install()
		defer undo()
		if err != nil {
			return err
		}
		defer p.Limits.install()()
		execve := func() error { return syscall.Exec(p.Path, p.Args, p.Env.Entries()) }
		return retryWhileBusy(func() error { return asFirstThread(execve) })
	}
	if l.displacesPoller() { // a last resort, since record locks stay with the old table of descriptors
		return withPrivateDescriptors(replace)
	}
	return replace()
}

// checkProgram finds the usual reasons for execve to fail without trying it.
func (p *Plan) checkProgram() error {
	if err := p.Dir.Access(p.Path, unix.X_OK, nil); err != nil {
		return err
	}
	f, err := p.Dir.Open(p.Path, unix.O_RDONLY|unix.O_NONBLOCK, fd.InheritedUmask, nil)
	if err != nil {
		return nil // a program need not be readable
	}
	defer f.Release()
	var start [128]byte
	n, err := f.Read(start[:])
	if err == unix.EISDIR {
		return unix.EACCES
	}
	if text := string(start[:n]); !strings.HasPrefix(text, "#!") && !strings.Contains(text, "\x00") {
		return unix.ENOEXEC
	}
	return nil
}

// displacesPoller reports whether the program needs a number at which the Go
// runtime may have its poller, which it cannot do without even for a moment.
func (l *layout) displacesPoller() bool {
	return slices.ContainsFunc(l.mappings[3:], func(m fd.Mapping) bool {
		return m.Kernel != m.Number && mayBePoller(m.Number)
	})
}

// install puts the descriptors in place in this process. Even if it fails,
// undo puts back what was there.
func (l *layout) install() (undo func(), err error) {
	var saved []displaced
	undo = func() {
		for _, d := range saved {
			d.restore()
		}
	}
	for _, m := range l.mappings {
		if m.Ready {
			continue
		}
		d := displaced{number: m.Number, copied: -1}
		d.flags, err = unix.FcntlInt(uintptr(m.Number), unix.F_GETFD, 0)
		d.wasOpen = err == nil
		// execve closes each copy, and closing any descriptor of a file drops the process's record locks on it.
		if d.wasOpen && m.Kernel != m.Number && m.Kernel != -1 {
			if d.copied, err = l.spare(m.Number); err != nil {
				return undo, err
			}
		}
		saved = append(saved, d)
		switch m.Kernel {
		case -1:
			unix.CloseOnExec(m.Number)
		case m.Number:
			unix.FcntlInt(uintptr(m.Number), unix.F_SETFD, 0)
		default:
			if err = unix.Dup2(m.Kernel, m.Number); err != nil {
				return undo, err
			}
		}
	}
	return undo, nil
}

// displaced is what was at a number before install.
type displaced struct {
	number  int
	wasOpen bool
	flags   int
	copied  int // -1 if only the flags change
}

func (d displaced) restore() {
	if !d.wasOpen {
		unix.Close(d.number)
		return
	}
	if d.copied >= 0 {
		unix.Dup2(d.copied, d.number)
	}
	unix.FcntlInt(uintptr(d.number), unix.F_SETFD, d.flags)
}
