package fd

import (
	"io"
	"sync"

	"golang.org/x/sys/unix"
)

// keptCapture is the largest buffer that a Capture keeps for its next use.
const keptCapture = 256 << 10

// A Capture collects the output of $( ). The zero value is ready; it must not
// be copied. Each use is Open, writes, the file's last Release, then Finish.
//
// Builtins append to memory. Once a program needs a real pipe they write to
// that too, which keeps everything in order.
type Capture struct {
	file    File
	mu      sync.Mutex
	changed sync.Cond
	output  []byte
	source  int  // the read end of the pipe
	real    bool // there is a pipe
	open    bool // file has references
	last    bool // see LastProgram
	inFile  bool // see OpenFile
	claimed bool // someone has taken on draining the pipe
	drained bool
}

// Open starts a capture and returns the file to write to, with one reference
// that is the caller's.
func (c *Capture) Open() *File {
	if cap(c.output) > keptCapture {
		c.output = nil
	}
	c.changed.L = &c.mu
	c.output = c.output[:0]
	c.open, c.real, c.last, c.claimed, c.drained = true, false, false, false, false
	c.file.shared = false
	return c.file.initMemory((*captureWriter)(c))
}

// OpenFile is Open for a capture that is used once, and ended by Taken. Programs get a file in place of a pipe, so
// that nobody need wait for them to close it.
func (c *Capture) OpenFile() *File {
	c.inFile = true
	return c.Open()
}

// Taken returns what has been written so far. The caller still holds a reference to the file.
func (c *Capture) Taken() []byte {
	c.mu.Lock()
	defer c.mu.Unlock()
	output := c.output
	c.output = nil
	for offset := 0; c.real; {
		output = withRoom(output)
		n, _ := unix.Pread(c.file.descriptor(), output[len(output):cap(output)], int64(offset))
		if n <= 0 {
			break
		}
		output, offset = output[:len(output)+n], offset+n
	}
	return output
}

// LastProgram promises that the caller will start a program, release the file
// and call Finish, and only then wait for the program. Finish then drains the
// pipe itself, which saves a goroutine. In between, the caller may write no
// more than a short message to the file.
func (c *Capture) LastProgram() {
	c.mu.Lock()
	c.last = true
	c.mu.Unlock()
}

// Finish waits until the file's last reference is gone and every process has
// closed it. The output is good until the next Open.
func (c *Capture) Finish() []byte {
	c.mu.Lock()
	for c.open || c.real && !c.drained {
		if c.real && !c.claimed {
			c.claimed = true
			c.mu.Unlock()
			c.drain()
			c.mu.Lock()
		} else {
			c.changed.Wait()
		}
	}
	c.mu.Unlock()
	return c.output
}

// drain reads the pipe to its end. Nobody else touches the output meanwhile.
func (c *Capture) drain() {
	for {
		c.output = withRoom(c.output)
		n, err := readSome(c.source, c.output[len(c.output):cap(c.output)])
		if err != nil {
			break
		}
		c.output = c.output[:len(c.output)+n]
	}
	closeNumber(c.source)
	c.mu.Lock()
	c.drained = true
	c.changed.Broadcast()
	c.mu.Unlock()
}

// captureWriter is a Capture as its File sees it.
type captureWriter Capture

func (c *captureWriter) write(p []byte) ([]byte, error) {
	c.mu.Lock()
	if c.real {
		c.mu.Unlock()
		return p, errReal
	}
	c.output = append(c.output, p...)
	c.mu.Unlock()
	return nil, nil
}

func (c *captureWriter) realize() error {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.real {
		return nil
	}
	if c.inFile {
		return c.moveToFile()
	}
	r, w, err := newScriptPipe()
	if err != nil {
		return err
	}
	c.source, c.real = r, true
	c.file.becomePipe(w)
	if !c.last {
		c.claimed = true
		go (*Capture)(c).drain()
	}
	c.changed.Broadcast()
	return nil
}

func (c *captureWriter) moveToFile() error {
	file, err := filledFile(c.output)
	if err != nil {
		return err
	}
	_, _ = unix.Seek(file, 0, io.SeekEnd) // it has just been made, so it can
	c.output, c.real = nil, true
	c.file.setDescriptor(file)
	return nil
}

func (c *captureWriter) close() {
	c.mu.Lock()
	c.file.closeDescriptor()
	c.open = false
	c.changed.Broadcast()
	c.mu.Unlock()
}

func (*captureWriter) ready() bool     { return false }
func (*captureWriter) accessMode() int { return unix.O_WRONLY }

func (*captureWriter) read(dst []byte, _, _ int, _ *Wait) ([]byte, error) {
	return dst, unix.EBADF
}
