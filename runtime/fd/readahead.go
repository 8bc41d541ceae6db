package fd

import (
	"io"
	"slices"

	"golang.org/x/sys/unix"
)

// A shell must not read past the end of a line, because the rest may belong to
// a program that it starts later. The plain way is one system call for each
// byte. This file reads blocks instead, in ways that can be taken back.
// Nothing is left to take back from a file that another process may hold: see
// shared.go.

type method uint8

const (
	byteWise method = iota // terminals, sockets and devices
	seekBack               // regular files: read a block, and seek back over what is left
	seekOver               // shared regular files: copy a block with pread(2), and seek over only what was used
	peek                   // pipes: copy a block with tee(2), and consume only what was used
)

const (
	// Blocks start small and grow, so that "read x <file" reads little, and so
	// does a loop whose every turn runs a program and drops the block.
	firstBlock = 256
	fileBlock  = 64 << 10
	// Peeked bytes still take up room in the pipe. With half a pipe at a time
	// the writer can refill the other half meanwhile.
	pipeBlock = pipeCapacity / 2
)

type readAhead struct {
	method  method
	block   []byte
	used    int    // bytes of block that were handed out
	owed    int    // peek: how many of those are still in the pipe
	offset  int64  // seekOver: where the kernel's offset was left, or unknownOffset
	next    int    // size of the next block
	version uint32 // the file's version when block was read
	scratch [2]int // peek: the pipe that tee copies into, or -1
	first   [firstBlock]byte
}

func (a *readAhead) unread() []byte { return a.block[a.used:] }

// Sync gives back what was read ahead, so that the kernel's offset is the
// script's. f may be nil.
func (f *File) Sync() {
	if f != nil && f.reading.Load() {
		f.mu.Lock()
		f.settle()
		f.mu.Unlock()
	}
}

// settle is Sync for a caller that holds f.mu.
func (f *File) settle() {
	a := f.ahead
	if a == nil || a.method == byteWise {
		return
	}
	if left := len(a.unread()); a.method == seekBack && left > 0 {
		if _, err := unix.Seek(f.descriptor(), -int64(left), io.SeekCurrent); err != nil {
			a.stopSeeking() // the script at least keeps the bytes
			return
		}
	}
	f.payOwed()
	a.block, a.used, a.next = a.block[:0], 0, firstBlock
}

// stopSeeking is for the files in /proc and /sys that look regular but cannot seek.
func (a *readAhead) stopSeeking() {
	a.method = byteWise
	changes.readers.Add(-1)
}

// payOwed removes from the pipe the bytes that were handed out from a copy.
func (f *File) payOwed() {
	for a := f.ahead; a.owed > 0; {
		n, err := readSome(f.descriptor(), a.block[:a.owed])
		if a.owed -= n; err != nil {
			a.owed = 0
		}
	}
}

func (f *File) beginReadAhead() {
	f.identify()
	a := &readAhead{next: firstBlock, offset: unknownOffset, scratch: [2]int{-1, -1}}
	a.block = a.first[:0]
	switch {
	case f.format == unix.S_IFREG:
		a.method = seekBack
		changes.readers.Add(1)
	case f.format == unix.S_IFIFO && canPeek:
		a.method = peek
		f.shared = f.shared || f.named
	}
	f.ahead = a
	f.reading.Store(true)
}

func (f *File) endReadAhead() {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.ahead.method == seekBack || f.ahead.method == seekOver {
		changes.readers.Add(-1)
	}
	if scratch := f.ahead.scratch; scratch[0] >= 0 {
		unix.Close(scratch[0])
		unix.Close(scratch[1])
	}
	f.ahead = nil
	f.reading.Store(false)
}

// stale reports whether the block may no longer be what comes next in the file.
func (f *File) stale() bool {
	switch a := f.ahead; a.method {
	case seekBack, seekOver:
		return a.version != f.version()
	case peek:
		return f.shared // nothing shows whether someone else has taken the bytes
	}
	return false
}

// readPiece appends at least one byte and at most limit, stopping after delim.
func (f *File) readPiece(dst []byte, delim, limit int, wait *Wait) ([]byte, error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.ahead == nil {
		f.beginReadAhead()
	}
	a := f.ahead
	if len(a.unread()) > 0 && f.stale() {
		f.settle()
	}
	if f.shared && a.method == seekBack { // sharing it has emptied the block
		a.method = seekOver
	}
	if a.method == seekOver {
		piece, err := f.takeShared(delim, limit)
		if err != unix.ESPIPE {
			return append(dst, piece...), err
		}
		a.stopSeeking()
	}
	for len(a.unread()) == 0 {
		if err := f.fill(wait); err != nil {
			return dst, err
		}
	}
	piece := span(a.unread(), delim, limit)
	a.used += len(piece)
	if a.method == peek {
		if f.shared {
			return f.consume(dst, piece, delim)
		}
		a.owed += len(piece)
	}
	return append(dst, piece...), nil
}

// fill tries to replace the used-up block. It may let go of f.mu to wait.
func (f *File) fill(wait *Wait) error {
	a, fd := f.ahead, f.descriptor()
	if a.method == byteWise {
		var one [1]byte
		f.mu.Unlock()
		n, err := readWaiting(fd, one[:], wait)
		f.mu.Lock()
		a.block, a.used = append(append(a.block[:0], a.unread()...), one[:n]...), 0
		return err
	}
	f.payOwed()
	a.block, a.used, a.version = a.block[:0], 0, f.version()
	if a.method == peek {
		return f.fillFromPipe(wait)
	}
	return a.readBlock(fd, a.next, fileBlock)
}

func (a *readAhead) readBlock(fd, size, largest int) error {
	a.block = slices.Grow(a.block, size)
	n, err := readSome(fd, a.block[:size])
	a.block = a.block[:n]
	if n == a.next {
		a.next = min(4*n, largest)
	}
	return err
}

func (f *File) fillFromPipe(wait *Wait) error {
	a, fd := f.ahead, f.descriptor()
	if a.scratch[0] < 0 {
		r, w, err := newPipe()
		if err != nil {
			a.method = byteWise
			return nil
		}
		a.scratch = [2]int{SetAside(r), SetAside(w)}
	}
	n, err := copyPipe(fd, a.scratch[1], a.next)
	switch {
	case err == unix.EINTR:
	case err == unix.EAGAIN:
		f.mu.Unlock()
		defer f.mu.Lock()
		return wait.Readable(fd)
	case err != nil:
		a.method = byteWise // a plain read works, or reports the error better
	case n == 0:
		return io.EOF
	default:
		return a.readBlock(a.scratch[0], n, pipeBlock)
	}
	return nil
}

// readBuffered serves a plain read from the block, if it can. If it returns 0,
// the kernel's offset is right.
func (f *File) readBuffered(p []byte) int {
	f.mu.Lock()
	defer f.mu.Unlock()
	a := f.ahead
	if a.method == peek || a.method == seekOver || f.stale() {
		f.settle()
	}
	n := copy(p, a.unread())
	a.used += n
	return n
}
