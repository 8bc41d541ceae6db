//go:build linux

package filters

import (
	"cmp"
	"io"
	"path"
	"slices"

	"golang.org/x/sys/unix"

	"bysh/runtime/internal/utility"
)

// outputFile is a regular file that tee or sort writes, with what it takes to undo that.
type outputFile struct {
	name    string
	appends bool
	isNew   bool
	mode    uint32 // for a new file
	old     string // what a file that is replaced has held
	id      fileID // of its folder, if it is new

	isOpen     bool
	descriptor int
	isChanged  bool
	written    int
}

type fileID struct{ device, inode uint64 }

func idOf(st *unix.Stat_t) fileID { return fileID{uint64(st.Dev), st.Ino} }

// writeFiles writes text to the files and then flushes the output. If any of that fails, it leaves the files as they were.
func writeFiles(c *utility.Call, names []string, appends bool, text []byte) error {
	files, err := planFiles(c, names, appends)
	if err != nil || len(files) == 0 {
		return err
	}
	err = c.BeginChanges()
	for i := 0; i < len(files) && err == nil; i++ {
		err = files[i].open(c)
	}
	for i := 0; i < len(files) && err == nil; i++ {
		err = files[i].write(text)
	}
	if err == nil {
		err = c.Flush()
	}
	for _, file := range files {
		if file.isOpen && err != nil {
			file.undo(c)
		}
		if file.isOpen {
			unix.Close(file.descriptor)
		}
	}
	return err
}

// planFiles declines a file that is named twice or is also a standard stream, since the order of writes would show.
func planFiles(c *utility.Call, names []string, appends bool) (files []outputFile, err error) {
	var in, out unix.Stat_t
	if len(names) > 0 && (c.Stdin.Stat(&in) != nil || c.Stdout.Stat(&out) != nil) {
		return nil, utility.ErrFails
	}
	inUse := []fileID{idOf(&in), idOf(&out)}
	for _, name := range names {
		if name == "/dev/null" {
			continue
		}
		file := outputFile{name: name, appends: appends}
		if err := file.plan(c); err != nil {
			return nil, err
		}
		hasSameName := func(other outputFile) bool {
			return other.isNew && other.id == file.id && path.Base(other.name) == path.Base(name)
		}
		if slices.ContainsFunc(files, hasSameName) || !file.isNew && slices.Contains(inUse, file.id) {
			return nil, utility.ErrOperands
		}
		inUse = append(inUse, file.id)
		files = append(files, file)
	}
	return files, nil
}

func (f *outputFile) plan(c *utility.Call) error {
	if f.name == "-" || f.name == "" {
		return utility.ErrOperands
	}
	if err := c.Check(f.name); err != nil {
		return err
	}
	var st unix.Stat_t
	err := unix.Fstatat(c.Dir.Fd(), f.name, &st, 0)
	switch {
	case err == unix.ENOENT && unix.Fstatat(c.Dir.Fd(), f.name, &st, unix.AT_SYMLINK_NOFOLLOW) == nil:
		return utility.ErrSpecial // a link that leads nowhere
	case err == unix.ENOENT:
		folder, _ := path.Split(f.name)
		folder = cmp.Or(folder, ".")
		if c.Dir.Access(folder, unix.W_OK, nil) != nil || unix.Fstatat(c.Dir.Fd(), folder, &st, 0) != nil {
			return utility.ErrFails
		}
		leaveOut, err := c.CheckUmask(folder)
		f.isNew, f.mode, f.id = true, 0o666&^leaveOut, idOf(&st)
		return err
	case err != nil:
		return utility.ErrFails
	case st.Mode&unix.S_IFMT != unix.S_IFREG:
		return utility.ErrSpecial
	}
	f.id = idOf(&st)
	if !f.appends {
		f.old, err = c.Read(f.name)
	}
	return err
}

func (f *outputFile) open(c *utility.Call) (err error) {
	flags := unix.O_WRONLY
	if f.appends {
		flags |= unix.O_APPEND
	}
	if f.isNew {
		flags |= unix.O_CREAT | unix.O_EXCL
	}
	f.descriptor, err = c.Open(f.name, flags, f.mode)
	if err != nil {
		return err
	}
	f.isOpen = true
	var system unix.Statfs_t
	if unix.Fstatfs(f.descriptor, &system) != nil || system.Blocks == 0 { // a write to the kernel's files cannot be undone
		return utility.ErrSpecial
	}
	return nil
}

func (f *outputFile) write(text []byte) error {
	if !f.appends && !f.isNew && unix.Ftruncate(f.descriptor, 0) != nil {
		return utility.ErrFails
	}
	f.isChanged = true
	if len(text) == 0 {
		return nil
	}
	n, _ := unix.Write(f.descriptor, text)
	f.written = max(n, 0)
	if n != len(text) {
		return utility.ErrFails
	}
	return nil
}

// undo does what it can. The program is started next, and reports whatever is wrong with the file.
func (f *outputFile) undo(c *utility.Call) {
	switch {
	case f.isNew:
		_ = unix.Unlinkat(c.Dir.Fd(), f.name, 0)
	case f.appends && f.written > 0:
		var st unix.Stat_t
		end, err := unix.Seek(f.descriptor, 0, io.SeekCurrent)
		if err == nil && unix.Fstat(f.descriptor, &st) == nil && st.Size == end { // never cut off another writer's text
			_ = unix.Ftruncate(f.descriptor, end-int64(f.written))
		}
	case !f.appends && f.isChanged:
		_ = unix.Ftruncate(f.descriptor, 0)
		_, _ = unix.Pwrite(f.descriptor, []byte(f.old), 0)
	}
}
