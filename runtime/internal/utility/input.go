//go:build linux

package utility

// Text that is read is good only until the call ends. Clone whatever is to be cached.

import (
	"slices"
	"strings"

	"golang.org/x/sys/unix"

	"bysh/runtime/vars"
)

// input is what has been seen of standard input.
type input struct {
	seen     bool
	seekable bool
	peeked   []byte
	taken    int
}

// Read returns all of a small regular file or, for "-", of standard input, which then counts as read to its end.
// The Limit is for all of a call's input together.
func (c *Call) Read(operand string) (string, error) {
	text, _, err := c.ReadStart(operand, false)
	return text, err
}

// ReadStart is Read. With mayBePart, a regular file that is too large gives its start, and whole says that it has not.
func (c *Call) ReadStart(operand string, mayBePart bool) (text string, whole bool, err error) {
	start := len(c.buffer)
	if operand == "-" {
		err = c.peekInput()
	} else {
		err = c.readFile(operand, mayBePart)
	}
	text = vars.View(c.buffer[start:])
	if err == ErrLargeInput && mayBePart && text != "" {
		return text, false, nil
	}
	return text, true, err
}

// InputIsSeekable reports whether standard input, which has been read, is a regular file rather than a pipe.
func (c *Call) InputIsSeekable() bool { return c.input.seekable }

// TakeOnly says that the program would stop early, having taken only so many bytes of standard input.
func (c *Call) TakeOnly(count int) { c.input.taken = min(count, len(c.input.peeked)) }

func (c *Call) room() int { return max(0, c.utility.Limit-len(c.buffer)) }

func (c *Call) peekInput() error {
	if c.input.seen {
		return ErrOperands
	}
	start := len(c.buffer)
	all, seekable, err := c.Stdin.Peek(c.buffer, c.room())
	if err == unix.EAGAIN && c.AwaitInput != nil {
		c.AwaitInput(c.room())
		all, seekable, err = c.Stdin.Peek(c.buffer, c.room())
	}
	c.buffer, c.input = all, input{seen: true, seekable: seekable, peeked: all[start:], taken: len(all) - start}
	var st unix.Stat_t
	switch {
	case seekable && (c.Stdin.Stat(&st) != nil || c.isOutput(&st)):
		return ErrFails
	case err == nil:
		return nil
	case err == unix.EAGAIN:
		return ErrStream
	case err == unix.EFBIG:
		return ErrLargeInput
	}
	return ErrSpecial
}

func (c *Call) takeInput() {
	if in := &c.input; in.taken > 0 {
		c.Stdin.Skip(in.peeked[:in.taken], in.seekable)
	}
}

// outlastWriter declines to end before an earlier stage whose output is not read. A program would have given it time.
func (c *Call) outlastWriter() error {
	if !c.IsPiped || c.input.seen {
		return nil
	}
	if _, _, err := c.Stdin.Peek(nil, 0); err != nil {
		return Declined("it does not read the stage before it")
	}
	return nil
}

// isOutput reports whether an input is also standard output, which programs refuse or chase.
func (c *Call) isOutput(st *unix.Stat_t) bool {
	var out unix.Stat_t
	return c.Stdout.Stat(&out) != nil || out.Dev == st.Dev && out.Ino == st.Ino
}

func (c *Call) readFile(path string, mayBePart bool) error {
	if path == "/dev/null" {
		return nil
	}
	var st unix.Stat_t // first, since even to open a named pipe or a device has effects
	switch err := unix.Fstatat(c.Dir.Fd(), path, &st, 0); {
	case err != nil || c.isOutput(&st):
		return ErrFails
	case st.Mode&unix.S_IFMT != unix.S_IFREG:
		return ErrSpecial
	case st.Size > int64(c.room()) && !mayBePart:
		return ErrLargeInput
	}
	file, err := c.Open(path, unix.O_RDONLY, 0)
	if err != nil {
		return err
	}
	defer unix.Close(file)
	if st.Size == 0 {
		return c.readEmpty(file, path)
	}
	size := int(min(st.Size, int64(c.room())))
	n, err := c.readUpTo(file, size+1)
	switch {
	case err != nil:
		return ErrFails
	case n > size && st.Size > int64(size):
		return ErrLargeInput
	case n != size: // it is being written, or is the kernel's
		return ErrSpecial
	}
	return nil
}

func (c *Call) readUpTo(file, size int) (int, error) {
	start := len(c.buffer)
	c.buffer = slices.Grow(c.buffer, size)
	n, err := unix.Read(file, c.buffer[start:start+size])
	c.buffer = c.buffer[:start+max(n, 0)]
	return n, err
}

// readEmpty reads a file whose size is 0. The kernel's own files all say so; a few are the same for every process.
func (c *Call) readEmpty(file int, path string) error {
	var system unix.Statfs_t
	if unix.Fstatfs(file, &system) == nil && system.Blocks > 0 {
		return nil
	}
	name, _ := strings.CutPrefix(path, "/proc/")
	if name == path || !slices.Contains([]string{"cpuinfo", "meminfo", "version", "uptime", "cmdline", "filesystems"}, name) {
		return ErrSpecial
	}
	for c.room() > 0 {
		n, err := c.readUpTo(file, 4096)
		if err != nil {
			return ErrFails
		}
		if n == 0 {
			return nil
		}
	}
	return ErrSpecial
}
