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
	status     unix.Stat_t
	start, end int // in the call's output
}

// editInPlace edits all the files in memory before it replaces the first. The files are the last of the operands.
func (e *editor) editInPlace(options []utility.Option, operands, files []string) error {
	c := e.call
	if len(files) == 0 || e.script.quits || e.script.reads || slices.ContainsFunc(c.Args[1:], hasSuffix) {
		return utility.ErrOperands
	}
	rewrites := make([]rewrite, len(files))
	for i, name := range files {
		if err := e.prepare(&rewrites[i], name, rewrites[:i]); err != nil {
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
			return c.HandOver(slices.Concat(c.Args[:1], spell(options), script, files[i:]))
		}
	}
	return nil
}

// hasSuffix reports whether an argument may be -i with more letters, which sed takes as the suffix of a backup.
func hasSuffix(arg string) bool {
	letters, isOption := strings.CutPrefix(arg, "-")
	letters = strings.TrimLeft(letters, "nErs")
	return isOption && len(letters) > 1 && letters[0] == 'i'
}

// spell turns options back into arguments.
func spell(options []utility.Option) (args []string) {
	for _, option := range options {
		args = append(args, "-"+string(option.Letter))
		if option.Letter == 'e' || option.Letter == 'f' {
			args = append(args, option.Argument)
		}
	}
	return append(args, "--")
}

func (e *editor) prepare(r *rewrite, name string, earlier []rewrite) error {
	c, st := e.call, &r.status
	if name == "-" || unix.Fstatat(c.Dir.Fd(), name, st, unix.AT_SYMLINK_NOFOLLOW) != nil {
		return utility.ErrFails
	}
	isSame := func(other rewrite) bool { return other.status.Dev == st.Dev && other.status.Ino == st.Ino }
	if st.Mode&^0o777 != unix.S_IFREG || st.Nlink != 1 || int(st.Uid) != unix.Geteuid() || slices.ContainsFunc(earlier, isSame) {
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
	if isFilled && isClosed && unix.Renameat(c.Dir.Fd(), temporary, c.Dir.Fd(), r.name) == nil {
		return nil
	}
	_ = unix.Unlinkat(c.Dir.Fd(), temporary, 0) // the program will say what is wrong with the folder
	return utility.ErrFails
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
