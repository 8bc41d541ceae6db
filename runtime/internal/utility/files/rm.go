//go:build linux

package files

import (
	"golang.org/x/sys/unix"

	"bysh/runtime/internal/utility"
)

// Rm is rm.
var Rm = utility.Utility{
	Name: "rm", Mark: "Remove (unlink) the FILE", Run: rm,
	Options:  utility.Options{Short: "frR", Long: "force=f recursive=r"},
	Forms:    "Up to 24 files and symbolic links. A folder, or a file that rm would ask about, is left to the program.",
	Examples: []string{"rm file", "rm -rf file missing"},
}

func rm(c *utility.Call) (int, error) {
	options, operands, err := c.Parse(c.Args[1:])
	if err != nil {
		return 0, err
	}
	b := batch{options: options, operands: operands}
	force := b.has('f')
	if len(operands) > mostOperands || len(operands) == 0 && !force {
		return 0, utility.ErrOperands
	}
	var exists [mostOperands]bool
	for i, name := range operands {
		if exists[i], err = checkRemoval(c, name, force); err != nil {
			return 0, err
		}
	}
	return 0, b.run(c, func(i int, name string) error {
		if !exists[i] {
			return nil
		}
		err := unix.Unlinkat(c.Dir.Fd(), name, 0)
		if err == unix.ENOENT && force {
			return nil
		}
		return err
	})
}

// checkRemoval declines unless an operand can be removed, or passed over, in silence.
func checkRemoval(c *utility.Call, name string, force bool) (exists bool, err error) {
	if name == "" && force {
		return false, nil
	}
	f, err := examine(c, name, noFollow)
	switch {
	case err != nil:
		return false, err
	case f.isFolder():
		return false, errFolder
	case !force && !f.exists():
		return false, utility.ErrFails
	case !force && wouldPrompt(c, name, &f):
		return false, errPrompts
	}
	return f.exists(), nil
}
