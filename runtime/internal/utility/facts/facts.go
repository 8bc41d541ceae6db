//go:build linux

// Package facts is the small utilities that print names and facts, and change nothing.
// Each has a file of its own, or shares one with its twin. This one has what they all share.
package facts

import (
	"cmp"
	"slices"

	"golang.org/x/sys/unix"

	"bysh/runtime/internal/utility"
)

// mostPaths bounds a call, since each path takes a few more system calls here than in the program.
const mostPaths = 24

// terminator returns what ends each line: NUL if the option with the letter was given.
func terminator(options []utility.Option, letter byte) string {
	if utility.Has(options, letter) {
		return "\x00"
	}
	return "\n"
}

// asksForHelp reports whether the only argument is one that even true and echo answer.
func asksForHelp(args []string) bool {
	return len(args) == 2 && (args[1] == "--help" || args[1] == "--version")
}

// Whether a symbolic link stands for the file that it points to.
const (
	follow   = 0
	noFollow = unix.AT_SYMLINK_NOFOLLOW
)

// examine checks an operand and describes its file. The mode is 0 if there is none. Devices and named pipes decline.
func examine(c *utility.Call, name string, links int) (st unix.Stat_t, err error) {
	if err := c.Check(name); err != nil {
		return st, err
	}
	switch err := unix.Fstatat(c.Dir.Fd(), name, &st, links); {
	case err == unix.ENOENT || err == unix.ENOTDIR:
		return unix.Stat_t{}, nil
	case err != nil:
		return st, utility.ErrFails
	case slices.Contains([]uint32{unix.S_IFCHR, unix.S_IFBLK, unix.S_IFIFO}, typeOf(&st)):
		return st, utility.ErrSpecial
	}
	return st, nil
}

func typeOf(st *unix.Stat_t) uint32 { return st.Mode & unix.S_IFMT }

func isSameFile(a, b *unix.Stat_t) bool { return a.Mode != 0 && a.Dev == b.Dev && a.Ino == b.Ino }

func compareTimes(a, b unix.Timespec) int {
	return cmp.Or(cmp.Compare(a.Sec, b.Sec), cmp.Compare(a.Nsec, b.Nsec))
}
