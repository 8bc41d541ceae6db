//go:build linux

package files

import (
	"golang.org/x/sys/unix"

	"bysh/runtime/internal/utility"
)

// Mv is mv.
var Mv = utility.Utility{
	Name: "mv", Mark: "Rename SOURCE to DEST", Run: mv,
	Options:  utility.Options{Short: "fTt:", Long: "force=f no-target-directory=T target-directory=t"},
	Forms:    "One file, link or folder, or up to 24 regular files, within one file system. No folder is replaced.",
	Examples: []string{"mv file new", "mv -f file dir"},
}

func mv(c *utility.Call) (int, error) {
	b, err := parse(c, c.Args[1:])
	if err != nil {
		return 0, err
	}
	destinations, err := b.destinations(c, follow)
	if err != nil {
		return 0, err
	}
	var replaces [mostOperands]bool
	for i, source := range b.operands {
		if replaces[i], err = checkMove(c, &b, source, destinations[i]); err != nil {
			return 0, err
		}
	}
	return 0, b.run(c, func(i int, source string) error {
		if replaces[i] {
			return unix.Renameat(c.Dir.Fd(), source, c.Dir.Fd(), destinations[i])
		}
		return unix.Renameat2(c.Dir.Fd(), source, c.Dir.Fd(), destinations[i], unix.RENAME_NOREPLACE)
	})
}

// checkMove declines unless the program would do nothing but rename the source.
func checkMove(c *utility.Call, b *batch, source, destination string) (replaces bool, err error) {
	from, err := examine(c, source, noFollow)
	if err != nil {
		return false, err
	}
	to, err := look(c, destination, noFollow)
	switch {
	case err != nil:
		return false, err
	case !from.exists():
		return false, utility.ErrFails
	case len(b.operands) > 1 && (!from.isRegular() || to.isLink()): // the paths that follow could change their meaning
		return false, utility.ErrOperands
	case !to.exists():
		return false, nil
	case from.isFolder() || to.isFolder():
		return false, errFolder
	case from.isSame(&to) || (from.isLink() || to.isLink()) && mayLeadToSameFile(c, source, destination):
		return false, utility.ErrFails
	case !b.has('f') && wouldPrompt(c, destination, &to):
		return false, errPrompts
	}
	return true, nil
}

func mayLeadToSameFile(c *utility.Call, source, destination string) bool {
	from, err := look(c, source, follow)
	if err != nil {
		return true
	}
	to, err := examine(c, destination, follow)
	return err != nil || from.isSame(&to)
}
