package fd

// What the tools that draw a shell's descriptors need to know of them.

import (
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

// A Sort is what kind of thing a file is.
type Sort uint8

// The sorts of file.
const (
	OtherFile Sort = iota
	UnnamedPipe
	HereDocument
	Terminal
	Socket
)

// A Description says what a File is open on.
type Description struct {
	Sort          Sort
	Identity      string // the same in every process, and on Linux for both ends of a pipe
	Path          string // empty if the file has none, or the system does not tell
	Reads, Writes bool
}

// Describe makes a file in memory real, since only the kernel can give it an identity that other processes share.
func (f *File) Describe() (Description, error) {
	var d Description
	var st unix.Stat_t
	number, err := f.real()
	if err != nil {
		return d, err
	}
	if err := unix.Fstat(number, &st); err != nil {
		return d, err
	}
	flags, err := unix.FcntlInt(uintptr(number), unix.F_GETFL, 0)
	if err != nil {
		return d, err
	}
	d.Reads = flags&unix.O_ACCMODE != unix.O_WRONLY
	d.Writes = flags&unix.O_ACCMODE != unix.O_RDONLY
	d.Identity = strconv.FormatUint(uint64(st.Dev), 10) + ":" + strconv.FormatUint(uint64(st.Ino), 10)
	d.Path = linkedPath(number)
	_, isText := f.memory.(*text)
	switch format := st.Mode & unix.S_IFMT; {
	case isText:
		d.Sort, d.Path = HereDocument, ""
	case format == unix.S_IFIFO && d.Path == "":
		d.Sort = UnnamedPipe
	case format == unix.S_IFSOCK:
		d.Sort = Socket
	case f.IsTerminal():
		d.Sort = Terminal
	}
	return d, nil
}

func linkedPath(number int) string {
	var buffer [unix.PathMax]byte
	size, err := unix.Readlink(pathOf(number), buffer[:])
	if err != nil || !strings.HasPrefix(string(buffer[:size]), "/") {
		return ""
	}
	return string(buffer[:size])
}

// All yields each open number with its file, in order. It adds no references.
func (t *Table) All(yield func(int, *File) bool) { t.all(yield) }
