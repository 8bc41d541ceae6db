//go:build linux

package files

import (
	"slices"

	"golang.org/x/sys/unix"

	"bysh/runtime/fd"
	"bysh/runtime/internal/utility"
)

// Mkdir is mkdir.
var Mkdir = utility.Utility{
	Name: "mkdir", Mark: "Create the DIRECTORY", Run: mkdir,
	Options:  utility.Options{Short: "pm:", Long: "parents=p mode=m"},
	Forms:    "Up to 24 folders. -m covers the nine permission bits, where there is no default ACL.",
	Examples: []string{"mkdir -p dir/a/b", "mkdir -m 700 private"},
}

// folderMaker is what the options of mkdir ask for.
type folderMaker struct {
	*utility.Call
	withParents, hasMode bool
	mode                 uint32
}

func mkdir(c *utility.Call) (int, error) {
	b, err := parse(c, c.Args[1:])
	if err != nil {
		return 0, err
	}
	m := folderMaker{Call: c, withParents: b.has('p')}
	if text, found := b.argument('m'); found {
		if m.mode, err = modeOfNewFolder(text, c.Umask); err != nil {
			return 0, err
		}
		m.hasMode = true
	}
	return 0, b.run(c, func(_ int, name string) error { return m.create(name) })
}

// modeOfNewFolder reads the argument of -m. It declines one that sets or clears a special bit.
func modeOfNewFolder(text string, umask int) (uint32, error) {
	mode, ok := changeMode(text, permissions, true, umask)
	inherited, _ := changeMode(text, permissions|setID, true, umask)
	if !ok || mode&^permissions != 0 || inherited != mode|setID {
		return 0, utility.ErrOperands
	}
	return mode, nil
}

func (m *folderMaker) create(name string) error {
	f, err := examine(m.Call, name, follow)
	switch {
	case err != nil:
		return err
	case f.isFolder() && m.withParents:
		return nil
	case f.exists():
		return utility.ErrFails
	}
	base, parents, err := m.missingParents(name)
	if err != nil {
		return err
	}
	var usualMode uint32
	if !m.hasMode || len(parents) > 0 {
		if usualMode, err = creationMode(m.Call, base, permissions); err != nil {
			return err
		}
	}
	if m.hasMode {
		if err := m.checkExactMode(base); err != nil {
			return err
		}
	}
	failure := utility.ErrFails
	for _, parent := range slices.Backward(parents) {
		if unix.Mkdirat(m.Dir.Fd(), parent, usualMode) != nil {
			return failure
		}
		failure = errBegun
	}
	if m.createLast(name, usualMode) != nil {
		return failure
	}
	return nil
}

// missingParents returns the folder in which the work starts, and those that -p must make, the deepest first.
func (m *folderMaker) missingParents(name string) (base string, parents []string, err error) {
	for {
		folder, last := split(name)
		if !isOrdinary(last) {
			return "", nil, utility.ErrOperands
		}
		if !m.withParents {
			return folder, nil, nil
		}
		f, err := look(m.Call, folder, follow)
		if err != nil || f.exists() {
			return folder, parents, err
		}
		if fd.Umask(m.Umask)&(unix.S_IWUSR|unix.S_IXUSR) != 0 { // the program makes parents under another umask
			return "", nil, utility.ErrOperands
		}
		parents, name = append(parents, folder), folder
	}
}

// checkExactMode declines where mkdir and then chmod might not give a new folder what the program does.
func (m *folderMaker) checkExactMode(base string) error {
	folder, err := m.Open(base, unix.O_RDONLY|unix.O_DIRECTORY, 0)
	if err != nil {
		return err
	}
	defer unix.Close(folder)
	if _, err := unix.Fgetxattr(folder, "system.posix_acl_default", nil); !isAbsent(err) {
		return errACL
	}
	var st unix.Stat_t
	if unix.Fstat(folder, &st) != nil {
		return utility.ErrFails
	}
	// chmod may clear a set-group-ID bit that is inherited, and setMode must be able to open the folder.
	if m.needsChmod() && (st.Mode&unix.S_ISGID != 0 || m.mode&unix.S_IRUSR == 0) {
		return utility.ErrOperands
	}
	return nil
}

func (m *folderMaker) needsChmod() bool { return m.mode&uint32(fd.Umask(fd.InheritedUmask)) != 0 }

func (m *folderMaker) createLast(name string, usualMode uint32) error {
	if !m.hasMode {
		return unix.Mkdirat(m.Dir.Fd(), name, usualMode)
	}
	if err := unix.Mkdirat(m.Dir.Fd(), name, m.mode); err != nil || !m.needsChmod() {
		return err
	}
	err := m.setMode(name)
	if err != nil {
		_ = unix.Unlinkat(m.Dir.Fd(), name, unix.AT_REMOVEDIR) // if it stays, the program says that it exists
	}
	return err
}

// setMode goes through a descriptor, so that nobody can put a link in the new folder's place meanwhile.
func (m *folderMaker) setMode(name string) error {
	folder, last := split(name)
	created, err := m.Open(folder+"/"+last, unix.O_RDONLY|unix.O_DIRECTORY|unix.O_NOFOLLOW, 0)
	if err != nil {
		return err
	}
	defer unix.Close(created)
	return unix.Fchmod(created, m.mode)
}
