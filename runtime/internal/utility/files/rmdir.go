//go:build linux

package files

import (
	"golang.org/x/sys/unix"

	"bysh/runtime/internal/utility"
)

// Rmdir is rmdir.
var Rmdir = utility.Utility{
	Name: "rmdir", Mark: "ignore-fail-on-non-empty", Run: rmdir,
	Options:  utility.Options{Long: "ignore-fail-on-non-empty=I", Hidden: "I"},
	Forms:    "Up to 24 folders.",
	Examples: []string{"rmdir --ignore-fail-on-non-empty dir"},
}

func rmdir(c *utility.Call) (int, error) {
	b, err := parse(c, c.Args[1:])
	if err != nil {
		return 0, err
	}
	return 0, b.run(c, func(_ int, name string) error {
		if err := c.Check(name); err != nil {
			return err
		}
		err := unix.Unlinkat(c.Dir.Fd(), name, unix.AT_REMOVEDIR)
		if err == unix.ENOTEMPTY && b.has('I') {
			return nil
		}
		return err
	})
}
