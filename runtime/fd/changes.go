package fd

import (
	"sync/atomic"

	"golang.org/x/sys/unix"
)

// changes tells a reader when bytes it has read ahead may be out of date. It
// is process-wide because the files are: any subshell can write to any of them.
var changes struct {
	readers atomic.Int32       // regular files with a read-ahead buffer
	all     atomic.Uint32      // moves when another process may have acted
	byInode [256]atomic.Uint32 // moves when this process writes a file
}

// Invalidate says that another process may have changed any file. It is
// called when a program starts and when one ends.
func Invalidate() { changes.all.Add(1) }

// version differs from its last value if f may have changed since.
func (f *File) version() uint32 {
	return changes.all.Load() + changes.byInode[f.inode].Load()
}

// noteChange follows a write or a truncation. Finding the inode takes a system
// call, which is skipped while nobody is reading ahead.
func (f *File) noteChange() {
	if changes.readers.Load() == 0 {
		return
	}
	f.mu.Lock()
	f.identify()
	if f.format == unix.S_IFREG {
		changes.byInode[f.inode].Add(1)
	}
	f.mu.Unlock()
}
