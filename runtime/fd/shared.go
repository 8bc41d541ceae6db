package fd

import (
	"bytes"
	"io"
	"slices"

	"golang.org/x/sys/unix"
)

// A file is shared if it was inherited or has been given to another process.
// That process may read it between any two of the shell's reads, or after the
// shell has been killed. So the shell only looks ahead, and takes from the
// kernel exactly what it hands out.

const unknownOffset = -1

// takeShared returns the next piece of a regular file, and leaves the offset
// just after it. ESPIPE says that the file cannot seek, and nothing was taken.
func (f *File) takeShared(delim, limit int) ([]byte, error) {
	a, fd := f.ahead, f.descriptor()
	for {
		if len(a.unread()) == 0 {
			if err := f.copyBlock(); err != nil {
				return nil, err
			}
		}
		piece := span(a.unread(), delim, limit)
		size := int64(len(piece))
		// The one seek both takes the piece and tells where the offset was.
		end, err := unix.Seek(fd, size, io.SeekCurrent)
		if err == nil && end-size == a.offset {
			if size == 0 {
				return nil, io.EOF
			}
			a.offset = end
			a.used += len(piece)
			return piece, nil
		}
		f.settle()
		if err != nil {
			return nil, unix.ESPIPE
		}
		// Someone else has moved it, so that was not the next piece.
		a.offset, err = unix.Seek(fd, -size, io.SeekCurrent)
		if err != nil {
			return nil, err
		}
	}
}

// copyBlock fills the block from where the offset was left. At the end of the file it leaves the block empty.
func (f *File) copyBlock() (err error) {
	a, fd := f.ahead, f.descriptor()
	if a.offset == unknownOffset {
		a.offset, err = unix.Seek(fd, 0, io.SeekCurrent)
		if err != nil {
			return unix.ESPIPE
		}
	}
	a.block, a.used, a.version = slices.Grow(a.block[:0], a.next), 0, f.version()
	n, err := readAt(fd, a.block[:a.next], a.offset)
	a.block = a.block[:n]
	if n == a.next {
		a.next = min(4*n, fileBlock)
	}
	return err
}

// consume reads from a shared pipe the bytes that were seen there as expected.
// If they turn out different, another process is reading at the same time, and
// from then on only single bytes are safe.
func (f *File) consume(dst, expected []byte, delim int) ([]byte, error) {
	a, start, size := f.ahead, len(dst), len(expected)
	dst = slices.Grow(dst, 2*size)
	got, saved := dst[start:start+size], dst[start+size:start+2*size]
	copy(saved, expected) // the block may be reused once the lock is gone
	f.mu.Unlock()
	n, err := readSome(f.descriptor(), got)
	f.mu.Lock()
	if got = got[:n]; !bytes.Equal(got, saved) {
		n = len(span(got, delim, n))
		a.method, a.block, a.used = byteWise, append(a.block[:0], got[n:]...), 0
	}
	return dst[:start+n], err
}
