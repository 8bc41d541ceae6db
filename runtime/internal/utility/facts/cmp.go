//go:build linux

package facts

import (
	"golang.org/x/sys/unix"

	"bysh/runtime/internal/utility"
)

const cmpLimit = 128 << 10

// Cmp is cmp.
var Cmp = utility.Utility{
	Name: "cmp", Origin: utility.Diffutils, Mark: "ignore-initial", Limit: cmpLimit, Run: compare,
	Options:  utility.Options{Short: "s", Long: "silent=s quiet=s"},
	Forms:    "Two files, or a file and a pipe. If they differ, only with -s.",
	Examples: []string{"cmp -s file file"},
}

func compare(c *utility.Call) (int, error) {
	options, names, err := c.Parse(c.Args[1:])
	if err != nil {
		return 0, err
	}
	if len(names) == 1 {
		names = []string{names[0], "-"}
	}
	if len(names) != 2 {
		return 0, utility.ErrOperands
	}
	isSilent := utility.Has(options, 's')
	readsInput := names[0] == "-" || names[1] == "-"
	if !readsInput {
		if differ, err := sizesDiffer(c, names); err != nil || differ {
			return differenceStatus(isSilent, err)
		}
	}
	const smallestBlock = 512 // the program may leave unread what follows the block with the difference
	var texts [2]string
	mayStopEarly := false
	for i, name := range names {
		if texts[i], err = c.Read(name); err != nil {
			return 0, err
		}
		mayStopEarly = mayStopEarly || name == "-" && len(texts[i]) > smallestBlock
	}
	switch {
	case readsInput && c.InputIsSeekable(): // whether the program moves its offset depends on what file it is
		return 0, utility.ErrOperands
	case texts[0] == texts[1]:
		return 0, nil
	case mayStopEarly:
		return 0, utility.ErrLargeInput
	}
	return differenceStatus(isSilent, nil)
}

func differenceStatus(isSilent bool, err error) (int, error) {
	if err == nil && !isSilent {
		err = utility.Declined("it would say where the files differ")
	}
	return 1, err
}

// sizesDiffer reports whether two files that can be read differ in size. It declines two that are too large to read.
func sizesDiffer(c *utility.Call, names []string) (bool, error) {
	var sizes [2]int64
	for i, name := range names {
		var st unix.Stat_t
		if unix.Fstatat(c.Dir.Fd(), name, &st, follow) != nil || typeOf(&st) != unix.S_IFREG || st.Blocks == 0 {
			return false, nil // the kernel's files have no blocks, and their sizes mean nothing
		}
		sizes[i] = st.Size
	}
	if sizes[0] == sizes[1] && 2*sizes[0] > cmpLimit {
		return false, utility.ErrLargeInput
	}
	if sizes[0] == sizes[1] {
		return false, nil
	}
	for _, name := range names {
		if c.Check(name) != nil || !mayAccess(c, name, unix.R_OK) {
			return false, utility.ErrFails
		}
	}
	return true, nil
}
