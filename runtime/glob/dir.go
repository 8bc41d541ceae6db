package glob

import (
	"bytes"
	"unsafe"

	"golang.org/x/sys/unix"
)

// Files is how a shell sees paths, where that is not as the kernel does: /dev/fd holds its own descriptors.
type Files interface {
	// OpenFolder returns a descriptor to list and close; or else -1, and names that are all links.
	OpenFolder(path string) (fd int, names []string, err error)
	Stat(path string, st *unix.Stat_t, followLink bool) error
}

// kernelFiles resolves paths from a directory, as the kernel does.
type kernelFiles struct{ dir int }

func (k kernelFiles) OpenFolder(path string) (int, []string, error) {
	for {
		fd, err := unix.Openat(k.dir, path, unix.O_RDONLY|unix.O_DIRECTORY|unix.O_CLOEXEC, 0)
		if err != unix.EINTR {
			return fd, nil, err
		}
	}
}

func (k kernelFiles) Stat(path string, st *unix.Stat_t, followLink bool) error {
	flags := unix.AT_SYMLINK_NOFOLLOW
	if followLink {
		flags = 0
	}
	for {
		if err := unix.Fstatat(k.dir, path, st, flags); err != unix.EINTR {
			return err
		}
	}
}

// Names returns the names in the directory path, resolved from dir, in no order and without . and ..
func Names(dir int, path string) ([]string, error) { return NamesIn(kernelFiles{dir}, path) }

// NamesIn is Names for a path as a shell sees it.
func NamesIn(files Files, path string) ([]string, error) {
	var names nameList
	err := new(reader).read(files, path, func(name string, _ fileKind) {
		if !isDots(name) {
			names.add(nil, name, "")
		}
	})
	return names.strings(), err
}

type fileKind uint8

const (
	unknownFile fileKind = iota // the file system did not say, or the file is not there
	plainFile                   // anything but the next two
	directory
	symlink
)

// A reader lists directories, one at a time.
type reader struct {
	buffer []byte
}

// read visits each entry of a directory. The name lies in a buffer that is reused, so visit must not keep it.
func (r *reader) read(files Files, path string, visit func(name string, kind fileKind)) error {
	if path == "" {
		path = "."
	}
	fd, links, err := files.OpenFolder(path)
	if fd < 0 {
		for _, name := range links {
			visit(name, symlink)
		}
		return err
	}
	defer unix.Close(fd)
	if r.buffer == nil {
		r.buffer = make([]byte, 4<<10) // most directories are small, and clearing more would cost more than reading them
	}
	for {
		size, err := unix.ReadDirent(fd, r.buffer)
		if err == unix.EINTR {
			continue
		}
		if err != nil || size <= 0 {
			return err
		}
		visitRecords(r.buffer[:size], visit)
		if size > len(r.buffer)*3/4 && len(r.buffer) < 64<<10 {
			r.buffer = make([]byte, 4*len(r.buffer))
		}
	}
}

func visitRecords(records []byte, visit func(name string, kind fileKind)) {
	const (
		lengthAt = unsafe.Offsetof(unix.Dirent{}.Reclen)
		typeAt   = unsafe.Offsetof(unix.Dirent{}.Type)
		nameAt   = int(unsafe.Offsetof(unix.Dirent{}.Name))
	)
	for len(records) > nameAt {
		length := int(*(*uint16)(unsafe.Pointer(&records[lengthAt])))
		if length <= nameAt || length > len(records) {
			return
		}
		kind := plainFile
		switch records[typeAt] {
		case unix.DT_UNKNOWN:
			kind = unknownFile
		case unix.DT_DIR:
			kind = directory
		case unix.DT_LNK:
			kind = symlink
		}
		if size := bytes.IndexByte(records[nameAt:length], 0); size > 0 {
			visit(unsafe.String(&records[nameAt], size), kind)
		}
		records = records[length:]
	}
}

// kindOf asks the file system about one path.
func (w *walker) kindOf(path string, followLink bool) fileKind {
	stat := &w.stat
	err := w.Files.Stat(path, stat, followLink)
	switch {
	case err != nil:
		return unknownFile
	case stat.Mode&unix.S_IFMT == unix.S_IFDIR:
		return directory
	case stat.Mode&unix.S_IFMT == unix.S_IFLNK:
		return symlink
	}
	return plainFile
}

// A nameList keeps many names in one buffer, to spare an allocation for each.
type nameList struct {
	bytes []byte
	ends  []int
}

func (l *nameList) add(path []byte, name, suffix string) {
	l.bytes = append(append(append(l.bytes, path...), name...), suffix...)
	l.ends = append(l.ends, len(l.bytes))
}

func (l *nameList) at(i int) []byte {
	if i == 0 {
		return l.bytes[:l.ends[0]]
	}
	return l.bytes[l.ends[i-1]:l.ends[i]]
}

func (l *nameList) strings() []string {
	all, start := string(l.bytes), 0
	names := make([]string, len(l.ends))
	for i, end := range l.ends {
		names[i], start = all[start:end], end
	}
	return names
}
