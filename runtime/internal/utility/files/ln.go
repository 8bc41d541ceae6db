//go:build linux

package files

import (
	"golang.org/x/sys/unix"

	"bysh/runtime/internal/utility"
)

// Ln is ln.
var Ln = utility.Utility{
	Name: "ln", Mark: "create a link to TARGET", Run: ln,
	Options: utility.Options{
		Short: "sfnTt:", Long: "symbolic=s force=f no-dereference=n no-target-directory=T target-directory=t",
	},
	Forms:    "Up to 24 symbolic links, or hard links to regular files. -f replaces a file only with a single symbolic link.",
	Examples: []string{"ln -s file link", "ln -sfn dir file"},
}

func ln(c *utility.Call) (int, error) {
	b, err := parse(c, c.Args[1:])
	if err != nil {
		return 0, err
	}
	if len(b.operands) == 1 && !b.has('t') && !b.has('T') {
		b.operands = []string{b.operands[0], "."}
	}
	links := follow
	if b.has('n') {
		links = noFollow
	}
	names, err := b.destinations(c, links)
	if err != nil {
		return 0, err
	}
	return 0, b.run(c, func(i int, target string) error {
		if !b.has('s') {
			return hardLink(c, target, names[i])
		}
		err := unix.Symlinkat(target, c.Dir.Fd(), names[i])
		if err == unix.EEXIST && b.has('f') && len(names) == 1 {
			return replaceWithLink(c, target, names[i])
		}
		return err
	})
}

func hardLink(c *utility.Call, target, name string) error {
	f, err := examine(c, target, noFollow)
	if err != nil {
		return err
	}
	if !f.isRegular() {
		return utility.ErrOperands
	}
	return unix.Linkat(c.Dir.Fd(), target, c.Dir.Fd(), name, 0)
}

// replaceWithLink makes the link under another name and renames it, so that the name is never missing.
func replaceWithLink(c *utility.Call, target, name string) error {
	if err := checkReplacement(c, target, name); err != nil {
		return err
	}
	letters, err := randomLetters(8)
	if err != nil {
		return err
	}
	folder, _ := split(name)
	temporary := folder + "/" + letters
	if err := unix.Symlinkat(target, c.Dir.Fd(), temporary); err != nil {
		return err
	}
	if err = unix.Renameat(c.Dir.Fd(), temporary, c.Dir.Fd(), name); err != nil {
		_ = unix.Unlinkat(c.Dir.Fd(), temporary, 0) // nothing more can be done about it
	}
	return err
}

// checkReplacement declines to replace a folder, or the very file that the link is to point to.
func checkReplacement(c *utility.Call, target, name string) error {
	old, err := look(c, name, noFollow)
	switch {
	case err != nil || old.isLink():
		return err
	case !old.isRegular():
		return utility.ErrFails
	}
	f, err := examine(c, target, follow)
	if err == nil && f.isSame(&old) {
		return utility.ErrFails
	}
	return err
}
