package fd

import (
	"sync/atomic"

	"golang.org/x/sys/unix"
)

// A Dir is a working directory, shared by counting references. It never
// changes: cd makes a new one.
//
// A nil *Dir is the process's own directory, and costs nothing. The top-level
// shell uses it, and so can its subshells, as long as the top level does not
// change directory while they run. Otherwise they need [Dir.Pin].
type Dir struct {
	refs atomic.Int32
	fd   int
}

// Fd returns the descriptor to give to openat and its kin.
func (d *Dir) Fd() int {
	if d == nil {
		return unix.AT_FDCWD
	}
	return d.fd
}

// Retain adds a reference and returns d.
func (d *Dir) Retain() *Dir {
	if d != nil {
		d.refs.Add(1)
	}
	return d
}

// Release drops a reference.
func (d *Dir) Release() {
	if d != nil && d.refs.Add(-1) == 0 {
		unix.Close(d.fd)
	}
}

// Pin returns a new reference to the same directory, which stays where it is
// when the process changes directory.
func (d *Dir) Pin() (*Dir, error) {
	if d != nil {
		return d.Retain(), nil
	}
	return d.Change(".")
}

// SetAside moves the descriptor out of the script's way, unless someone else holds d too.
func (d *Dir) SetAside() {
	if d != nil && d.refs.Load() == 1 {
		d.fd = SetAside(d.fd)
	}
}

// Change returns the directory at path, for cd in a subshell. The caller still
// holds d, and the process's directory stays as it is.
func (d *Dir) Change(path string) (*Dir, error) {
	if path == "" {
		return nil, unix.ENOENT
	}
	// The "/." asks for search permission, as chdir does and O_PATH does not.
	fd, err := openAt(d.Fd(), path+"/.", directoryRef, 0)
	if err != nil {
		return nil, err
	}
	changed := &Dir{fd: fd}
	changed.refs.Store(1)
	return changed, nil
}

// ChangeProcess moves the whole process to path, for cd in the top-level
// shell. After it succeeds that shell's Dir is nil.
func (d *Dir) ChangeProcess(path string) error {
	if d == nil {
		return unix.Chdir(path)
	}
	target, err := d.Change(path)
	if err != nil {
		return err
	}
	defer target.Release()
	return unix.Fchdir(target.fd)
}

// Path returns the directory's absolute path, free of symbolic links.
func (d *Dir) Path() (string, error) {
	if d == nil {
		if path, err := unix.Getwd(); err == nil || err == unix.ENOENT {
			return path, err
		}
	} else if path, ok := directoryName(d.fd); ok {
		return path, nil
	}
	return pathByClimbing(d.Fd())
}

// pathByClimbing finds a path by looking for each directory in its parent.
func pathByClimbing(dir int) (string, error) {
	var here, above unix.Stat_t
	if err := unix.Fstatat(dir, ".", &here, 0); err != nil {
		return "", err
	}
	for path := ""; ; here = above {
		parent, err := openAt(dir, "..", unix.O_RDONLY|unix.O_DIRECTORY, 0)
		if path != "" {
			unix.Close(dir)
		}
		if err != nil {
			return "", err
		}
		if unix.Fstat(parent, &above) == nil && sameFile(&here, &above) {
			unix.Close(parent)
			return max(path, "/"), nil
		}
		name, err := nameIn(parent, &here)
		if err != nil {
			unix.Close(parent)
			return "", err
		}
		dir, path = parent, "/"+name+path
	}
}

func sameFile(a, b *unix.Stat_t) bool { return a.Dev == b.Dev && a.Ino == b.Ino }

func nameIn(dir int, wanted *unix.Stat_t) (string, error) {
	names, err := namesIn(dir)
	if err != nil {
		return "", err
	}
	for _, name := range names {
		var st unix.Stat_t
		if unix.Fstatat(dir, name, &st, unix.AT_SYMLINK_NOFOLLOW) == nil && sameFile(&st, wanted) {
			return name, nil
		}
	}
	return "", unix.ENOENT
}

func namesIn(dir int) (names []string, err error) {
	block := make([]byte, 8192)
	for {
		n, err := unix.ReadDirent(dir, block)
		if err != nil || n == 0 {
			return names, err
		}
		_, _, names = unix.ParseDirent(block[:n], -1, names)
	}
}
