package session

import (
	"path"
	"strings"

	"bysh/runtime"
	"bysh/runtime/text"
)

// respelled is shopt dirspell: it returns the directory that was meant, or the one typed.
// As in bash, the correction reaches the line only with direxpand, and as a full path.
func (c *completer) respelled(typed string) string {
	sh, dir := c.sh, c.resolve(typed)
	if !sh.Has(runtime.DirSpell) || !sh.Has(runtime.DirExpand) || dir == "" || sh.IsDirectory(dir) {
		return typed
	}
	meant := sh.Cwd
	if path.IsAbs(dir) {
		meant = "/"
	}
	for name := range strings.SplitSeq(dir, "/") {
		if meant = c.nearestDirectory(meant, name); meant == "" {
			return typed
		}
	}
	return strings.TrimSuffix(meant, "/") + "/"
}

// nearestDirectory returns the path of the directory in parent that has this name, or one that is a single slip away:
// a character wrong, missing or extra, or two swapped. It returns "" if there is none.
func (c *completer) nearestDirectory(parent, name string) string {
	if exact := path.Join(parent, name); c.sh.IsDirectory(exact) {
		return exact
	}
	const oneSlip = 2
	entries, _ := c.sh.NamesIn(parent) // what cannot be read has no matches
	for _, entry := range entries {
		near := path.Join(parent, entry)
		if entry != "." && text.EditDistance(name, entry, oneSlip) == oneSlip && c.sh.IsDirectory(near) {
			return near
		}
	}
	return ""
}
