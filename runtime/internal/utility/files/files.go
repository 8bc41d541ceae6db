//go:build linux

// Package files is the small utilities that change files, with about one system call for each operand.
// Each has a file of its own. This one has what they share.
package files

import (
	"slices"
	"strings"

	"golang.org/x/sys/unix"

	"bysh/runtime/fd"
	"bysh/runtime/internal/utility"
)

// mostOperands bounds a call, since each path takes a few more system calls here than in the program.
const mostOperands = 24

const (
	errPrompts utility.Declined = "it would ask first"
	errFolder  utility.Declined = "an operand is a folder"
	errACL     utility.Declined = "a file has an ACL"
	// errBegun is the failure of an operand after some of its changes. The program can do that operand again.
	errBegun utility.Declined = "an operand was begun"
)

// batch is a command whose operands are done one by one.
type batch struct {
	options []utility.Option
	// The operands, and those that stand before and after them, such as chmod's mode and mv's folder.
	before, operands, after []string
}

// parse returns a command that has operands, and not too many.
func parse(c *utility.Call, args []string) (batch, error) {
	options, operands, err := c.Parse(args)
	if err == nil && (len(operands) == 0 || len(operands) > mostOperands) {
		err = utility.ErrOperands
	}
	return batch{options: options, operands: operands}, err
}

func (b *batch) has(letter byte) bool { return utility.Has(b.options, letter) }

// argument returns that of the last option with the letter.
func (b *batch) argument(letter byte) (argument string, found bool) {
	for _, option := range slices.Backward(b.options) {
		if option.Letter == letter {
			return option.Argument, true
		}
	}
	return "", false
}

// run changes each operand in turn. From the first that fails, the program gets them.
func (b *batch) run(c *utility.Call, change func(i int, operand string) error) error {
	if err := c.BeginChanges(); err != nil {
		return err
	}
	for i, operand := range b.operands {
		switch err := change(i, operand); {
		case err == nil:
		case i == 0 && err != errBegun:
			return reasonFor(err)
		default:
			return c.HandOver(slices.Concat(c.Spell(b.options), []string{"--"}, b.before, b.operands[i:], b.after))
		}
	}
	return nil
}

func reasonFor(err error) error {
	if _, isSystems := err.(unix.Errno); isSystems {
		return utility.ErrFails
	}
	return err
}

// file is what a path names. The zero value is a file that is missing.
type file struct{ unix.Stat_t }

func (f *file) exists() bool    { return f.Mode != 0 }
func (f *file) isRegular() bool { return f.Mode&unix.S_IFMT == unix.S_IFREG }
func (f *file) isFolder() bool  { return f.Mode&unix.S_IFMT == unix.S_IFDIR }
func (f *file) isLink() bool    { return f.Mode&unix.S_IFMT == unix.S_IFLNK }

func (f *file) isSame(other *file) bool {
	return f.exists() && f.Dev == other.Dev && f.Ino == other.Ino
}

// Whether a symbolic link stands for the file that it points to.
const (
	follow   = 0
	noFollow = unix.AT_SYMLINK_NOFOLLOW
)

// examine checks an operand and says what it names.
func examine(c *utility.Call, name string, links int) (file, error) {
	if err := c.Check(name); err != nil {
		return file{}, err
	}
	return look(c, name, links)
}

// look says what a path names that has been checked. Devices and their like decline.
func look(c *utility.Call, name string, links int) (f file, err error) {
	switch err := unix.Fstatat(c.Dir.Fd(), name, &f.Stat_t, links); {
	case err == unix.ENOENT:
		return file{}, nil
	case err != nil:
		return file{}, utility.ErrFails
	case !f.isRegular() && !f.isFolder() && !f.isLink():
		return file{}, utility.ErrSpecial
	}
	return f, nil
}

// wouldPrompt reports whether rm or mv, without -f, would ask before it does away with a file.
func wouldPrompt(c *utility.Call, name string, f *file) bool {
	return !f.isLink() && c.Stdin.IsTerminal() && unix.Faccessat2(c.Dir.Fd(), name, unix.W_OK, unix.AT_EACCESS) != nil
}

// split returns a path's folder, which is "." or ends in a slash, and its last component.
func split(name string) (folder, last string) {
	name = strings.TrimRight(name, "/")
	slash := strings.LastIndexByte(name, '/')
	if slash < 0 {
		return ".", name
	}
	return name[:slash+1], name[slash+1:]
}

// isOrdinary reports whether a component can be the name of a new file.
func isOrdinary(component string) bool {
	return component != "" && component != "." && component != ".."
}

// creationMode returns the mode to ask the kernel for, so that a new file in the folder obeys the script's umask.
func creationMode(c *utility.Call, folder string, mode uint32) (uint32, error) {
	if c.Umask == fd.InheritedUmask || uint32(c.Umask^fd.Umask(fd.InheritedUmask))&mode == 0 {
		return mode, nil
	}
	leaveOut, err := c.CheckUmask(folder)
	return mode &^ leaveOut, err
}

// isAbsent reports whether an error says that a file has no such extended attribute.
func isAbsent(err error) bool { return err == unix.ENODATA || err == unix.EOPNOTSUPP }
