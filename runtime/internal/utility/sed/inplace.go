//go:build linux

package sed

import (
	"math/rand/v2"
	"path"
	"slices"
	"strings"

	"golang.org/x/sys/unix"

	"bysh/runtime/internal/utility"
)

// A rewrite is a file for -i, and what it is to hold.
type rewrite struct {
	name       string
	backup     string // the name that the old file gets, if any
	status     unix.Stat_t
	start, end int // in the call's output
}

// editInPlace edits all the files in memory before it replaces the first. The files are the last of the operands.
func (e *editor) editInPlace(options []utility.Option, operands, files []string) error {
	c := e.call
	if len(files) == 0 || e.script.quits || e.script.reads {
		return utility.ErrOperands
	}
	rewrites := make([]rewrite, len(files))
	for i, name := range files {
		if err := e.prepare(&rewrites[i], name, rewrites[:i]); err != nil {
			return err
		}
	}
	if suffix := backupSuffix(options); suffix != "" {
		if err := planBackups(c, rewrites, suffix); err != nil {
			return err
		}
	}
	contents := c.Out
	c.Out = c.Out[:0]
	if err := c.BeginChanges(); err != nil {
		return err
	}
	for i := range rewrites {
		switch err := rewrites[i].replace(c, contents); {
		case err != nil && i == 0:
			return err
		case err != nil:
			script := operands[:len(operands)-len(files)]
			return c.HandOver(slices.Concat(c.Spell(options), []string{"--"}, script, files[i:]))
		}
	}
	return nil
}

// backupSuffix returns the argument of the last -i.
func backupSuffix(options []utility.Option) (suffix string) {
	for _, option := range options {
		if option.Letter == 'i' {
			suffix = option.Argument
		}
	}
	return suffix
}

// planBackups declines if a backup would replace anything but a regular file that is not being edited.
func planBackups(c *utility.Call, rewrites []rewrite, suffix string) error {
	if strings.ContainsAny(suffix, "*/") { // a pattern for the name
		return utility.ErrOption
	}
	for i := range rewrites {
		r := &rewrites[i]
		r.backup = r.name + suffix
		var st unix.Stat_t
		switch err := unix.Fstatat(c.Dir.Fd(), r.backup, &st, unix.AT_SYMLINK_NOFOLLOW); {
		case err == unix.ENOENT:
		case err != nil || st.Mode&unix.S_IFMT != unix.S_IFREG || isAmong(&st, rewrites):
			return utility.ErrSpecial
		}
	}
	return nil
}

func isAmong(st *unix.Stat_t, rewrites []rewrite) bool {
	return slices.ContainsFunc(rewrites, func(r rewrite) bool { return r.status.Dev == st.Dev && r.status.Ino == st.Ino })
}

func (e *editor) prepare(r *rewrite, name string, earlier []rewrite) error {
	c, st := e.call, &r.status
	if name == "-" || unix.Fstatat(c.Dir.Fd(), name, st, unix.AT_SYMLINK_NOFOLLOW) != nil {
		return utility.ErrFails
	}
	if st.Mode&^0o777 != unix.S_IFREG || st.Nlink != 1 || int(st.Uid) != unix.Geteuid() || isAmong(st, earlier) {
		return utility.ErrSpecial
	}
	if err := checkOrdinary(c, name); err != nil {
		return err
	}
	text, err := c.Read(name)
	if err != nil {
		return err
	}
	r.name, r.start = name, len(c.Out)
	e.edit([]string{text})
	r.end, e.owesNewline = len(c.Out), false
	return e.searcher.Err
}

// checkOrdinary declines a file of the kernel's, and one with an ACL or a label, which sed would copy.
func checkOrdinary(c *utility.Call, name string) error {
	if err := c.Check(name); err != nil {
		return err
	}
	file, err := c.Open(name, unix.O_RDONLY, 0)
	if err != nil {
		return err
	}
	defer unix.Close(file)
	if hasAttributes(file) {
		return utility.ErrSpecial
	}
	return nil
}

func hasAttributes(file int) bool {
	size, err := unix.Flistxattr(file, nil)
	return size > 0 || err != nil && err != unix.EOPNOTSUPP
}

// replace writes a new file beside the old one, and renames it. If that fails, it leaves nothing behind.
func (r *rewrite) replace(c *utility.Call, contents []byte) error {
	folder, _ := path.Split(r.name)
	temporary := folder + "sed" + randomLetters()
	file, err := c.Open(temporary, unix.O_WRONLY|unix.O_CREAT|unix.O_EXCL, 0o600)
	if err != nil {
		return err
	}
	isFilled := r.fill(file, contents[r.start:r.end])
	isClosed := unix.Close(file) == nil
	if isFilled && isClosed && r.swapIn(c.Dir.Fd(), temporary) == nil {
		return nil
	}
	_ = unix.Unlinkat(c.Dir.Fd(), temporary, 0) // the program will say what is wrong with the folder
	return utility.ErrFails
}

// swapIn gives the new file the name of the old one, which becomes the backup.
func (r *rewrite) swapIn(dir int, temporary string) error {
	if r.backup == "" {
		return unix.Renameat(dir, temporary, dir, r.name)
	}
	if err := unix.Renameat(dir, r.name, dir, r.backup); err != nil {
		return err
	}
	err := unix.Renameat(dir, temporary, dir, r.name)
	if err != nil {
		_ = unix.Renameat(dir, r.backup, dir, r.name) // or else the program reports that the file is gone
	}
	return err
}

// fill gives the new file its content, and the owner and mode of the old one. It must not have inherited an ACL.
func (r *rewrite) fill(file int, content []byte) bool {
	if hasAttributes(file) || unix.Fchown(file, int(r.status.Uid), int(r.status.Gid)) != nil {
		return false
	}
	n, err := unix.Write(file, content)
	return err == nil && n == len(content) && unix.Fchmod(file, r.status.Mode&0o777) == nil
}

func randomLetters() string {
	const alphabet = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
	var letters [6]byte
	for i := range letters {
		letters[i] = alphabet[rand.IntN(len(alphabet))]
	}
	return string(letters[:])
}
