package fd

import (
	"bysh/runtime/internal/calls"
	"io"

	"golang.org/x/sys/unix"
)

func openAt(dir int, path string, flags int, mode uint32) (int, error) {
	for {
		fd, err := unix.Openat(dir, path, flags|unix.O_CLOEXEC, mode)
		if err != unix.EINTR {
			return fd, err
		}
	}
}

func statAt(dir int, path string, st *unix.Stat_t, flags int) error {
	for {
		if err := unix.Fstatat(dir, path, st, flags); err != unix.EINTR {
			return err
		}
	}
}

func isOpen(fd int) bool {
	_, err := unix.FcntlInt(uintptr(fd), unix.F_GETFD, 0)
	return err == nil
}

// readLink returns the target of a symbolic link, or EINVAL for any other file.
func readLink(dir int, path string) (string, error) {
	var target [unix.PathMax]byte
	for {
		if n, err := unix.Readlinkat(dir, path, target[:]); err != unix.EINTR {
			return string(target[:max(n, 0)]), err
		}
	}
}

// writeAll also copes with a descriptor that someone made non-blocking.
func writeAll(fd int, p []byte) error {
	for len(p) > 0 {
		n, err := unix.Write(fd, p)
		switch err {
		case nil:
			p = p[n:]
		case unix.EINTR:
		case unix.EAGAIN:
			pollOne(fd, unix.POLLOUT, -1)
		default:
			return err
		}
	}
	return nil
}

// readSome reads at least one byte into p, which is not empty, or fails.
func readSome(fd int, p []byte) (int, error) {
	for {
		n, err := unix.Read(fd, p)
		switch {
		case err == unix.EINTR:
		case err == unix.EAGAIN:
			pollOne(fd, unix.POLLIN, -1)
		case err != nil:
			return 0, err
		case n == 0:
			return 0, io.EOF
		default:
			return n, nil
		}
	}
}

// readAt reads into p from an offset, and leaves the file's own where it is.
func readAt(fd int, p []byte, offset int64) (int, error) {
	for {
		if n, err := unix.Pread(fd, p, offset); err != unix.EINTR {
			return max(n, 0), err
		}
	}
}

// pollOne reports whether fd became ready within the time; -1 is for ever.
func pollOne(fd int, events int16, milliseconds int) bool {
	fds := [1]unix.PollFd{{Fd: int32(fd), Events: events}}
	for {
		if n, err := unix.Poll(fds[:], milliseconds); err != unix.EINTR {
			return n != 0
		}
	}
}

// filledPipe returns a real pipe that holds content, or ENOMEM if the kernel
// will not give it that much room.
func filledPipe(content []byte) (r, w int, err error) {
	if r, w, err = newScriptPipe(); err != nil {
		return -1, -1, err
	}
	if len(content) > atomicWrite && !reservePipe(w, len(content)) {
		err = unix.ENOMEM
	} else {
		err = writeAll(w, content)
	}
	if err != nil {
		unix.Close(r)
		unix.Close(w)
		return -1, -1, err
	}
	return r, w, nil
}

// newScriptPipe makes a pipe that the script has asked for, rather than one that the shell uses for itself.
func newScriptPipe() (r, w int, err error) {
	if r, w, err = newPipe(); err == nil {
		calls.NoteNumbers("pipe", 0, r, w)
	}
	return r, w, err
}
