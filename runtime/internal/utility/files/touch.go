//go:build linux

package files

import (
	"golang.org/x/sys/unix"

	"bysh/runtime/internal/utility"
)

// Touch is touch.
var Touch = utility.Utility{
	Name: "touch", Mark: "Update the access and modification", Run: touch,
	Options:  utility.Options{Short: "acmr:", Long: "no-create=c reference=r"},
	Forms:    "Up to 24 files and folders, which get the present time or that of another file.",
	Examples: []string{"touch file new", "touch -r file dir"},
}

func touch(c *utility.Call) (int, error) {
	b, err := parse(c, c.Args[1:])
	if err != nil {
		return 0, err
	}
	access, modification := unix.Timespec{Nsec: unix.UTIME_NOW}, unix.Timespec{Nsec: unix.UTIME_NOW}
	if reference, found := b.argument('r'); found {
		model, err := examine(c, reference, follow)
		if err != nil || !model.exists() {
			return 0, utility.ErrFails
		}
		access, modification = model.Atim, model.Mtim
	}
	switch {
	case b.has('a') && !b.has('m'):
		modification.Nsec = unix.UTIME_OMIT
	case b.has('m') && !b.has('a'):
		access.Nsec = unix.UTIME_OMIT
	}
	times := []unix.Timespec{access, modification}
	return 0, b.run(c, func(_ int, name string) error { return touchFile(c, name, times, !b.has('c')) })
}

func touchFile(c *utility.Call, name string, times []unix.Timespec, mayCreate bool) error {
	if name == "-" { // standard output
		return utility.ErrSpecial
	}
	f, err := examine(c, name, follow)
	switch {
	case err != nil:
		return err
	case !f.exists() && mayCreate:
		return createWithTimes(c, name, times)
	case !f.exists():
		return nil
	case f.isRegular() && mayCreate: // whoever watches the file waits for it to be closed after writing
		if opened, err := c.Open(name, unix.O_WRONLY, 0); err == nil {
			defer unix.Close(opened)
		}
	}
	return unix.UtimesNanoAt(c.Dir.Fd(), name, times, 0)
}

func createWithTimes(c *utility.Call, name string, times []unix.Timespec) error {
	folder, _ := split(name)
	mode, err := creationMode(c, folder, 0o666)
	if err != nil {
		return err
	}
	created, err := c.Open(name, unix.O_WRONLY|unix.O_CREAT|unix.O_EXCL, mode) // not through a link, to another folder
	if err != nil {
		return err
	}
	defer unix.Close(created)
	if unix.UtimesNanoAt(c.Dir.Fd(), name, times, 0) != nil {
		return errBegun
	}
	return nil
}
