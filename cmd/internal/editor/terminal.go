package editor

import (
	"io"
	"time"

	"golang.org/x/sys/unix"
)

type terminal struct {
	in, out int
	raw     bool
	linear  bool         // the input or the output is not a terminal; see linear.go
	usual   unix.Termios // the modes that programs get
	editing unix.Termios
	unread  string // bytes read from the terminal, then put back
}

func isTerminal(fd int) bool {
	_, err := unix.IoctlGetTermios(fd, getModes)
	return err == nil
}

func (e *Editor) enterRaw() {
	usual, err := unix.IoctlGetTermios(e.in, getModes)
	if err != nil {
		e.usual.Cc[unix.VEOF] = controlD
		return // it is no terminal, or one that has gone, which the next read reports
	}
	e.usual, e.editing, e.raw = *usual, *usual, true
	e.editing.Lflag &^= unix.ICANON | unix.ECHO | unix.IEXTEN
	e.editing.Iflag &^= unix.IXON | unix.INLCR | unix.ISTRIP
	// While CR and NL mean the same, the terminal goes on turning one into the
	// other, so that lines typed ahead for the next program end as it expects.
	keys := e.activeKeymap()
	if cr, nl := keys.lookup("\r"), keys.lookup("\n"); cr.kind != nl.kind || cr.text != nl.text {
		e.editing.Iflag &^= unix.ICRNL
	}
	e.editing.Cc[unix.VMIN], e.editing.Cc[unix.VTIME] = 1, 0
	e.editing.Cc[unix.VSUSP] = disabledKey // the shell ignores it, and users bind it
	disableDelayedSuspend(&e.editing)
	e.useEditingModes()
}

func (e *Editor) useEditingModes() {
	e.setModes(&e.editing)
	if e.bracketsPastes() {
		e.write("\x1b[?2004h")
	}
}

func (e *Editor) bracketsPastes() bool { return e.enabled("enable-bracketed-paste") && !e.isDumb() }

func (e *Editor) leaveRaw() {
	if !e.raw {
		return
	}
	if e.bracketsPastes() {
		e.write("\x1b[?2004l\r")
	}
	e.setModes(&e.usual)
	e.raw = false
}

func (t *terminal) setModes(modes *unix.Termios) {
	for unix.IoctlSetTermios(t.in, setModes, modes) == unix.EINTR {
	}
}

// literally runs read with ctrl-c, CR and their like arriving as plain bytes.
func (t *terminal) literally(read func()) {
	modes := t.editing
	modes.Lflag &^= unix.ISIG
	modes.Iflag &^= unix.ICRNL
	t.setModes(&modes)
	read()
	t.setModes(&t.editing)
}

func (t *terminal) size() (columns, rows int) {
	size, err := unix.IoctlGetWinsize(t.out, unix.TIOCGWINSZ)
	if err != nil || size.Col < 2 || size.Row == 0 {
		return 80, 24
	}
	return int(size.Col), int(size.Row)
}

// write gives up on an error: the next read reports a terminal that has gone.
func (t *terminal) write(text string) {
	for data := []byte(text); len(data) > 0; {
		switch n, err := unix.Write(t.out, data); err {
		case nil:
			data = data[n:]
		case unix.EAGAIN:
			unix.Poll([]unix.PollFd{{Fd: int32(t.out), Events: unix.POLLOUT}}, -1)
		case unix.EINTR:
		default:
			return
		}
	}
}

// await waits for input until a time, or for ever if that is zero, and attends
// to signals meanwhile. It reports whether there is input.
func (e *Editor) await(until time.Time) bool {
	fds := []unix.PollFd{{Fd: int32(e.in), Events: unix.POLLIN}, {Fd: -1, Events: unix.POLLIN}}
	if e.shell.Woken != nil {
		fds[1].Fd = int32(e.shell.WakeFD)
	}
	for !e.done {
		wait := -1
		if !until.IsZero() {
			wait = int(min(max(time.Until(until)+time.Millisecond-1, 0), time.Hour).Milliseconds())
		}
		switch _, err := unix.Poll(fds, wait); {
		case err == unix.EINTR:
		case err != nil:
			e.stop(err)
		case fds[1].Revents&unix.POLLIN != 0:
			e.wake()
		case fds[1].Revents != 0: // closed
			fds[1].Fd = -1
		case fds[0].Revents != 0:
			return true
		case wait == 0:
			return false
		}
	}
	return false
}

func (e *Editor) wake() {
	switch action := e.shell.Woken(); {
	case action == Abandon:
		e.stop(ErrAbandoned)
	case action == GiveUp:
		e.stop(ErrGaveUp)
	case action == Redraw && e.raw:
		e.useEditingModes()
		e.wipeRow("\r\x1b[J")
		e.startDrawing()
		fallthrough
	default:
		e.draw() // which also notices a new size
	}
}

// readTerminal reads one byte, since the next may belong to another program.
func (e *Editor) readTerminal() (c byte, ok bool) {
	for e.await(e.deadline) {
		var buffer [1]byte
		switch n, err := unix.Read(e.in, buffer[:]); {
		case n == 1:
			return buffer[0], true
		case err == nil, err == unix.EIO:
			e.stop(io.EOF)
		case err != unix.EINTR && err != unix.EAGAIN:
			e.stop(err)
		}
	}
	if !e.done {
		e.stop(ErrTimeout)
	}
	return 0, false
}
