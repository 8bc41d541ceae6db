//go:build linux

package files

// The folders of rm -r. Each name is reached from its own folder's descriptor, so a link that takes the place of a folder
// meanwhile cannot lead out of the tree.

import (
	"golang.org/x/sys/unix"

	"bysh/runtime/internal/utility"
)

// mostInTrees bounds the names in all the folders of one call, since a signal has to wait for its end.
const mostInTrees = 100

const errLargeTree utility.Declined = "a folder holds many files"

// tree is a name that is to be removed, with all below it.
type tree struct {
	name     string
	isFolder bool
	entries  []tree
}

// survey lists what a folder holds, and takes the count from room. With resolve, Openat2 restricts the path.
func (t *tree) survey(parent int, resolve uint64, room *int) error {
	folder, err := t.open(parent, resolve)
	if err != nil {
		return utility.Declined("a folder is unreadable, mounted or behind a link")
	}
	defer unix.Close(folder)
	names, err := utility.Names(folder, *room)
	if err == utility.ErrLargeInput {
		return errLargeTree
	}
	if err != nil {
		return err
	}
	*room -= len(names)
	t.entries = make([]tree, len(names))
	for i, name := range names {
		var f file
		if unix.Fstatat(folder, name, &f.Stat_t, noFollow) != nil {
			return utility.ErrFails
		}
		t.entries[i] = tree{name: name, isFolder: f.isFolder()}
		if !f.isFolder() {
			continue
		}
		if err := t.entries[i].survey(folder, unix.RESOLVE_NO_XDEV, room); err != nil {
			return err
		}
	}
	return nil
}

// remove removes what the survey found, from the bottom up.
func (t *tree) remove(parent int) error {
	if !t.isFolder {
		return unix.Unlinkat(parent, t.name, 0)
	}
	folder, err := t.open(parent, 0)
	if err != nil {
		return errBegun
	}
	defer unix.Close(folder)
	for i := range t.entries {
		if t.entries[i].remove(folder) != nil {
			return errBegun
		}
	}
	if unix.Unlinkat(parent, t.name, unix.AT_REMOVEDIR) != nil {
		return errBegun
	}
	return nil
}

func (t *tree) open(parent int, resolve uint64) (int, error) {
	const flags = unix.O_RDONLY | unix.O_DIRECTORY | unix.O_NOFOLLOW | unix.O_CLOEXEC
	return unix.Openat2(parent, t.name, &unix.OpenHow{Flags: flags, Resolve: resolve})
}
