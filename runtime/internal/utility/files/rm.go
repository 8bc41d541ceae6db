//go:build linux

package files

import (
	"strings"

	"golang.org/x/sys/unix"

	"bysh/runtime/internal/utility"
)

// Rm is rm.
var Rm = utility.Utility{
	Name: "rm", Mark: "Remove (unlink) the FILE", Run: rm,
	Options: utility.Options{Short: "frR", Long: "force=f recursive=r"},
	Forms: "Up to 24 operands, whose folders hold up to 100 names in all and are not reached through a link. " +
		"Anything that rm might ask about is left to the program.",
	Examples: []string{"rm file", "rm -rf file dir missing"},
}

// removal is what the options of rm ask for.
type removal struct {
	*utility.Call
	force, recursive bool
	room             int // for more names in folders
}

func rm(c *utility.Call) (int, error) {
	options, operands, err := c.Parse(c.Args[1:])
	if err != nil {
		return 0, err
	}
	b := batch{options: options, operands: operands}
	r := removal{Call: c, force: b.has('f'), recursive: b.has('r') || b.has('R'), room: mostInTrees}
	if len(operands) > mostOperands || len(operands) == 0 && !r.force {
		return 0, utility.ErrOperands
	}
	var trees [mostOperands]tree
	for i, name := range operands {
		if trees[i], err = r.check(name); err != nil {
			return 0, err
		}
	}
	return 0, b.run(c, func(i int, _ string) error {
		if trees[i].name == "" {
			return nil
		}
		err := trees[i].remove(c.Dir.Fd())
		if err == unix.ENOENT && r.force {
			return nil
		}
		return err
	})
}

// check declines unless an operand can be removed, or passed over, in silence. A missing one gives a tree with no name.
func (r *removal) check(name string) (tree, error) {
	if name == "" && r.force {
		return tree{}, nil
	}
	f, err := examine(r.Call, name, noFollow)
	switch {
	case err != nil:
		return tree{}, err
	case f.isFolder():
		return r.checkFolder(name)
	case !f.exists() && r.force:
		return tree{}, nil
	case !f.exists():
		return tree{}, utility.ErrFails
	case !r.force && wouldPrompt(r.Call, name, &f):
		return tree{}, errPrompts
	}
	return tree{name: name}, nil
}

func (r *removal) checkFolder(name string) (tree, error) {
	if _, last := split(name); !r.recursive || !isOrdinary(last) { // rm refuses ".", ".." and "/"
		return tree{}, utility.ErrFails
	}
	if !r.force && r.Stdin.IsTerminal() {
		return tree{}, errPrompts
	}
	// The program may have to finish the work, so the path must not lead through anything that is removed.
	if turnsBack(name) {
		return tree{}, utility.ErrOperands
	}
	t := tree{name: strings.TrimRight(name, "/"), isFolder: true}
	err := t.survey(r.Dir.Fd(), unix.RESOLVE_NO_SYMLINKS, &r.room)
	return t, err
}

// turnsBack reports whether a path has ".." after the name of a folder.
func turnsBack(name string) bool {
	hasDescended := false
	for component := range strings.SplitSeq(name, "/") {
		if component == ".." && hasDescended {
			return true
		}
		hasDescended = hasDescended || isOrdinary(component)
	}
	return false
}
