package fd

import "golang.org/x/sys/unix"

// Stat describes the file at path, following symbolic links. t is as for Open.
func (d *Dir) Stat(path string, st *unix.Stat_t, t *Table) error {
	if t == nil {
		return statAt(d.Fd(), path, st, 0)
	}
	if plain, err := t.statPlain(d, path, st); plain {
		return err
	}
	to, err := t.trace(d, path, true)
	switch {
	case err != nil:
		return err
	case to.file != nil:
		defer to.file.Release()
		return to.file.Stat(st)
	}
	return statAt(d.Fd(), to.path, st, 0)
}

// Lstat is Stat, but describes a symbolic link itself.
func (d *Dir) Lstat(path string, st *unix.Stat_t, t *Table) error {
	if t == nil {
		return statAt(d.Fd(), path, st, unix.AT_SYMLINK_NOFOLLOW)
	}
	if plain, err := t.statPlain(d, path, st); plain {
		return err
	}
	to, err := t.trace(d, path, false)
	if err != nil {
		return err
	}
	if to.file == nil {
		return statAt(d.Fd(), to.path, st, unix.AT_SYMLINK_NOFOLLOW)
	}
	defer to.file.Release()
	if !reopensDescriptors {
		return to.file.Stat(st)
	}
	*st = unix.Stat_t{Mode: unix.S_IFLNK | 0o700, Nlink: 1}
	return nil
}

// Access checks R_OK, W_OK or X_OK for the effective user. t is as for Open.
func (d *Dir) Access(path string, mode uint32, t *Table) error {
	to, err := t.locate(d, path)
	if err != nil {
		return err
	}
	defer to.file.Release()
	switch {
	case to.file == nil:
	case to.file.descriptor() >= 0:
		to.path = pathOf(to.file.descriptor())
	case mode&unix.X_OK != 0:
		return unix.EACCES
	default:
		return nil
	}
	for {
		if err := accessAt(d.Fd(), to.path, mode); err != unix.EINTR {
			return err
		}
	}
}
