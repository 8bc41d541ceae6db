//go:build linux

package files

import (
	"slices"

	"bysh/runtime/internal/utility"
)

// destinations reads the operands of mv, ln and cp, with -t and -T. It leaves the sources as the batch's operands,
// and returns the new path for each. The last operand is a folder to put them in if it looks like one by the rule for links.
func (b *batch) destinations(c *utility.Call, links int) ([]string, error) {
	target, isGiven := b.argument('t')
	if !isGiven {
		last := len(b.operands) - 1
		target, b.operands, b.after = b.operands[last], b.operands[:last], b.operands[last:]
	}
	if len(b.operands) == 0 || isGiven && (b.has('T') || b.count('t') > 1) {
		return nil, utility.ErrFails
	}
	f, err := examine(c, target, links)
	switch {
	case err != nil:
		return nil, err
	case f.isFolder() && !b.has('T'):
		return pathsIn(target, b.operands)
	case isGiven || len(b.operands) > 1:
		return nil, utility.ErrFails
	}
	return b.after, nil
}

func (b *batch) count(letter byte) (n int) {
	for _, option := range b.options {
		if option.Letter == letter {
			n++
		}
	}
	return n
}

// pathsIn returns the paths that sources get in a folder. The programs complain of two that get the same.
func pathsIn(folder string, sources []string) ([]string, error) {
	paths := make([]string, 0, len(sources))
	for _, source := range sources {
		_, last := split(source)
		path := folder + "/" + last
		if !isOrdinary(last) || slices.Contains(paths, path) {
			return nil, utility.ErrOperands
		}
		paths = append(paths, path)
	}
	return paths, nil
}
