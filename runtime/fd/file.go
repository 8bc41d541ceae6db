// Package fd holds a shell's open files and its working directory.
//
// Subshells share one process, so the kernel's descriptor numbers and working
// directory cannot be the script's. A [Table] maps the script's numbers to
// counted [File] values, and a [Dir] turns paths into files. Pipes between
// builtins, here-documents and the output of $( ) stay in memory until a
// program needs a real descriptor.
//
// Paths and bytes go in; files and bytes come out. Errors are plain
// [syscall.Errno] values, apart from [io.EOF] and [NameError]. Every descriptor
// made here is close-on-exec, but for the process's 0, 1 and 2. Read file.go first, then table.go.
package fd

import (
	"sync"
	"sync/atomic"
	"syscall"
	"unsafe"

	"golang.org/x/sys/unix"
)

// A File is an open file, shared by counting references. It is safe for
// concurrent use. Whoever makes one holds its first reference.
type File struct {
	refs atomic.Int32
	// slot is the kernel's descriptor plus one, or 0 while there is none.
	// Once it is set, all reading and writing goes to the kernel.
	slot atomic.Int32
	// memory stands in for the kernel until then. It is nil in a file that
	// was real from the start.
	memory memory

	named      bool        // opened by its path, as others can do too
	noTerminal atomic.Bool // it has been asked already
	awaited    atomic.Bool // AwaitEnd has been called
	reading    atomic.Bool // a line has been read, so bytes may be buffered

	mu     sync.Mutex // guards what follows; never held while waiting
	shared bool       // another process may be reading it too
	known  bool       // format and inode are set
	format uint32     // the S_IFMT bits
	inode  uint8      // hash of the inode number: see changes.go
	ahead  *readAhead
	copies *[]int // further descriptors, at numbers that the script has given it: see place.go
}

// memory is a kind of file that needs no descriptor until a program uses it.
// Its read and write return errReal once the file has one.
type memory interface {
	// read appends at most limit bytes to dst and stops after delim, which may
	// be noDelim. It appends at least one byte or returns an error.
	read(dst []byte, delim, limit int, wait *Wait) ([]byte, error)
	// write returns the part of p that it did not write.
	write(p []byte) ([]byte, error)
	ready() bool
	// accessMode is O_RDONLY, O_WRONLY or O_RDWR.
	accessMode() int
	// realize gives the file a descriptor, unless it has one by now.
	realize() error
	// close is called by the last Release and closes the descriptor, if any.
	close()
}

// errReal never leaves the package: it says to try again with the kernel.
const errReal = syscall.Errno(1 << 16)

// New returns a File that owns the close-on-exec descriptor fd.
func New(fd int) *File {
	f := own(fd)
	f.shared = true
	return f
}

// Dup returns a File for a copy of fd, which stays the caller's. The copy is out of the script's way.
func Dup(fd int) (*File, error) {
	copied, err := unix.FcntlInt(uintptr(fd), unix.F_DUPFD_CLOEXEC, 3)
	if err != nil {
		return nil, err
	}
	return New(SetAside(copied)), nil
}

// own returns a File for a descriptor that no other process holds.
func own(fd int) *File {
	f := new(File)
	f.refs.Store(1)
	f.setDescriptor(fd)
	return f
}

func (f *File) initMemory(m memory) *File {
	f.memory = m
	f.refs.Store(1)
	return f
}

func (f *File) descriptor() int      { return int(f.slot.Load()) - 1 }
func (f *File) setDescriptor(fd int) { f.slot.Store(int32(fd + 1)) }

// Retain adds a reference and returns f, which may be nil.
func (f *File) Retain() *File {
	if f != nil {
		f.refs.Add(1)
	}
	return f
}

// Release drops a reference; the last one closes the file. f may be nil.
func (f *File) Release() {
	if f != nil && f.refs.Add(-1) == 0 {
		f.close()
	}
}

func (f *File) close() {
	if f.memory != nil {
		f.memory.close()
	} else {
		f.closeDescriptor()
	}
}

func (f *File) closeDescriptor() {
	fd := f.descriptor()
	if fd < 0 {
		return
	}
	if f.reading.Load() {
		f.endReadAhead()
	}
	f.mu.Lock()
	f.slot.Store(0)
	closeNumber(fd)
	for _, copied := range f.copied() {
		closeNumber(copied)
	}
	f.copies = nil
	f.mu.Unlock()
}

// Kernel returns a descriptor for another process to use. A file in memory
// becomes real, and whatever was read ahead is given back. The descriptor
// stays f's and is good until the last Release.
func (f *File) Kernel() (int, error) {
	fd, err := f.real()
	if err != nil {
		return -1, err
	}
	f.mu.Lock()
	f.settle()
	f.shared = true
	f.mu.Unlock()
	return fd, nil
}

func (f *File) real() (int, error) {
	if f.descriptor() < 0 {
		if f.memory == nil {
			return -1, unix.EBADF
		}
		if err := f.memory.realize(); err != nil {
			return -1, err
		}
	}
	return f.descriptor(), nil
}

// Write writes all of p. It returns EPIPE if the reader has gone.
func (f *File) Write(p []byte) error {
	if f.descriptor() < 0 && f.memory != nil {
		var err error
		if p, err = f.memory.write(p); err != errReal {
			return err
		}
	}
	if f.reading.Load() {
		f.Sync()
	}
	err := writeAll(f.descriptor(), p)
	f.noteChange()
	return err
}

// WriteString is Write for a string, without a copy.
func (f *File) WriteString(s string) error { return f.Write(bytesOf(s)) }

// bytesOf returns the bytes of s, which must not be changed.
func bytesOf(s string) []byte { return unsafe.Slice(unsafe.StringData(s), len(s)) }

// IsTerminal reports whether f is a terminal. f may be nil.
func (f *File) IsTerminal() bool {
	if f == nil || f.descriptor() < 0 || f.noTerminal.Load() {
		return false
	}
	_, err := unix.IoctlGetTermios(f.descriptor(), getTermios)
	f.noTerminal.Store(err == unix.ENOTTY)
	return err == nil
}

// Stat describes f. A file in memory looks like the pipe it would become.
func (f *File) Stat(st *unix.Stat_t) error {
	if fd := f.descriptor(); fd >= 0 || f.memory == nil {
		return unix.Fstat(fd, st)
	}
	if _, ok := f.memory.(*null); ok {
		return unix.Stat("/dev/null", st)
	}
	*st = unix.Stat_t{Mode: unix.S_IFIFO | 0o600, Nlink: 1, Uid: uint32(unix.Geteuid()), Gid: uint32(unix.Getegid())}
	st.Ino = uint64(uintptr(unsafe.Pointer(f))) // keeps two of them apart for test -ef
	return nil
}

// identify learns what sort of real file f is. The caller holds f.mu.
func (f *File) identify() {
	if f.known {
		return
	}
	var st unix.Stat_t
	if unix.Fstat(f.descriptor(), &st) == nil {
		f.format, f.inode = uint32(st.Mode)&unix.S_IFMT, uint8(st.Ino%251)
	}
	f.known = true
}

// kind returns the S_IFMT bits of a real file, and 0 for one in memory.
func (f *File) kind() uint32 {
	if f.descriptor() < 0 {
		return 0
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	f.identify()
	return f.format
}

// becomePipe makes fd, an end of a new pipe, f's descriptor.
func (f *File) becomePipe(fd int) {
	f.mu.Lock()
	f.known, f.format = true, unix.S_IFIFO
	f.mu.Unlock()
	f.setDescriptor(fd)
}
