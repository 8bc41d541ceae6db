//go:build linux

package oracle

import (
	"errors"
	"io/fs"
	"math/rand/v2"
	"os"
	"strings"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"bysh/runtime/internal/utility"
)

const (
	accessACL  = "system.posix_acl_access"
	defaultACL = "system.posix_acl_default"
	// openACL is the kernel's form of user::rwx, user:7:rwx, group::rwx, mask::rwx, other::r-x.
	openACL = "\x02\x00\x00\x00" + "\x01\x00\x07\x00\xff\xff\xff\xff" + "\x02\x00\x07\x00\x07\x00\x00\x00" +
		"\x04\x00\x07\x00\xff\xff\xff\xff" + "\x10\x00\x07\x00\xff\xff\xff\xff" + "\x20\x00\x05\x00\xff\xff\xff\xff"
)

// Tree returns a case for a utility that works on paths. It has all sorts of files, and now and then a umask.
func Tree(r *rand.Rand, args ...string) Case {
	c := plainTree(args)
	c.Umask = OneOf(r, 0, 0, 0, 0, 0, 0o022, 0o077, 0o027, 0o002, 0o277)
	c.Files[0].Content = Text(r)
	c.Files[0].Mode = OneOf[fs.FileMode](r, 0o644, 0o644, 0o755, 0o600, 0o666, 0o444, 0o755|fs.ModeSetuid)
	return c
}

// Command returns a case with the files of Tree, and arguments that are separated by spaces.
func Command(args string, env ...string) Case {
	c := plainTree(strings.Fields(args))
	c.Env = env
	return c
}

// Commands checks that the calls of the first list are inlined and those of the second are not. See Command.
func Commands(t *testing.T, u *utility.Utility, inlined, declined []string) {
	t.Helper()
	for _, args := range inlined {
		c := Command(args)
		c.Locale = "C.UTF-8"
		if err := compare(t, u, Property{}, c); err != nil {
			t.Errorf("%s %s was declined: %v", u.Name, args, err)
		}
	}
	for _, args := range declined {
		Declines(t, u, Command(args))
	}
}

func plainTree(args []string) Case {
	const folder, link = fs.ModeDir, fs.ModeSymlink
	return Case{Args: args, Adjust: adjustTree, Files: []File{
		{"file", "text\n", 0}, {"other", "more text\n", 0o640}, {"two words", "", 0}, {".é\n", "odd", 0o400}, {"listed", "acl", 0},
		{"dir", "", folder}, {"dir/file", "inner\n", 0}, {"dir/sub", "", folder}, {"locked", "", folder | 0o555},
		{"shared", "", folder | fs.ModeSetgid | 0o775}, {"acl", "", folder},
		{"link", "file", link}, {"dirlink", "dir", link}, {"dangling", "gone", link}, {"loop", "loop", link},
	}}
}

func adjustTree(folder string) error {
	older := longAgo.Add(-time.Hour - time.Nanosecond)
	err := errors.Join(os.Link(folder+"/other", folder+"/twin"), os.Chtimes(folder+"/other", older, older))
	for i, link := range []string{"link", "dirlink", "dangling", "loop"} {
		then := unix.NsecToTimespec(longAgo.Add(-time.Duration(i) * time.Minute).UnixNano())
		err = errors.Join(err, unix.UtimesNanoAt(unix.AT_FDCWD, folder+"/"+link, []unix.Timespec{then, then}, unix.AT_SYMLINK_NOFOLLOW))
	}
	// Only root may give files away, and not every file system has ACLs.
	_ = os.Chown(folder+"/two words", 7, 7)
	_ = os.Chown(folder+"/shared", -1, 7)
	_ = unix.Setxattr(folder+"/acl", defaultACL, []byte(openACL), 0)
	_ = unix.Setxattr(folder+"/listed", accessACL, []byte(openACL), 0)
	return err
}

// OldFile returns a path in a Tree that mostly leads to a regular file.
func OldFile(r *rand.Rand) string {
	if r.IntN(5) == 0 {
		return AnyPath(r)
	}
	return OneOf(r, "file", "file", "other", "twin", "two words", ".é\n", "listed", "dir/file", "dirlink/file", "link", "./file")
}

// OldFolder returns a path in a Tree that leads to a folder.
func OldFolder(r *rand.Rand) string {
	return OneOf(r, "dir", "dir/", "dir/sub", "dirlink", "dirlink/", "dirlink//sub/", "shared", "acl", "locked", ".", "dir/.", "dir/sub/..")
}

// NewPath returns a path in a Tree that mostly names nothing, in a folder that is there.
func NewPath(r *rand.Rand) string {
	if r.IntN(5) == 0 {
		return AnyPath(r)
	}
	return OneOf(r, "", "", OldFolder(r)+"/") + OneOf(r, "new", "new", "new too", "ü")
}

// AnyPath returns any path that stays in a Tree.
func AnyPath(r *rand.Rand) string {
	switch r.IntN(10) {
	case 0, 1:
		return OldFolder(r)
	case 2:
		return OneOf(r, "", "-", "loop", "new/deep/er", "new/../file", "new/./x", "file/../other", "dirlink/../file", strings.Repeat("n", 300))
	}
	name := OneOf(r, "file", "other", "twin", "link", "dangling", "dirlink", "dir", "new", "gone")
	return name + OneOf(r, "", "", "", "", "", "/", "//", "/.", "/new")
}

// Several returns from one to so many results of a generator.
func Several(r *rand.Rand, most int, generate func(*rand.Rand) string) (results []string) {
	for range 1 + r.IntN(most) {
		results = append(results, generate(r))
	}
	return results
}
