//go:build linux

package files

import (
	"strings"

	"golang.org/x/sys/unix"

	"bysh/runtime/internal/utility"
)

// Chmod is chmod.
var Chmod = utility.Utility{
	Name: "chmod", Mark: "Change the mode of each", Run: chmod,
	Options:  utility.Options{Short: "f", Long: "silent=f quiet=f reference=F", Hidden: "F:"},
	Forms:    "An octal or symbolic mode, and up to 24 files and folders. A mode such as -x covers one file.",
	Examples: []string{"chmod 640 file", "chmod u+x,go-w file dir"},
}

func chmod(c *utility.Call) (int, error) {
	if len(c.Args) == 3 && isModeLikeOption(c.Args[1]) && !strings.HasPrefix(c.Args[2], "-") {
		return 0, takeAway(c, c.Args[1], c.Args[2:])
	}
	b, err := parse(c, c.Args[1:]) // -f only hides the messages of failures
	if err != nil {
		return 0, err
	}
	if name, found := b.argument('F'); found {
		return 0, copyMode(c, &b, name)
	}
	b.before, b.operands = b.operands[:1], b.operands[1:]
	if len(b.operands) == 0 {
		return 0, utility.ErrFails
	}
	return 0, setModes(c, &b, func(f *file) (uint32, bool) {
		return changeMode(b.before[0], f.Mode, f.isFolder(), c.Umask)
	})
}

func isModeLikeOption(arg string) bool {
	return len(arg) > 1 && arg[0] == '-' && strings.Trim(arg[1:], "rwx") == ""
}

// takeAway applies a mode such as -w. The program warns if the umask leaves some of those bits in place.
func takeAway(c *utility.Call, text string, operands []string) error {
	return setModes(c, &batch{operands: operands}, func(f *file) (uint32, bool) {
		mode, ok := changeMode(text, f.Mode, f.isFolder(), c.Umask)
		expected, _ := changeMode(text, f.Mode, f.isFolder(), 0)
		return mode, ok && mode == expected
	})
}

func copyMode(c *utility.Call, b *batch, reference string) error {
	model, err := examine(c, reference, follow)
	if err != nil {
		return err
	}
	return setModes(c, b, func(*file) (uint32, bool) { return model.Mode & modeBits, model.exists() })
}

func setModes(c *utility.Call, b *batch, modeFor func(*file) (mode uint32, ok bool)) error {
	var f file
	return b.run(c, func(i int, name string) (err error) {
		if f, err = examine(c, name, follow); err != nil {
			return err
		}
		mode, ok := modeFor(&f)
		if !ok || !f.exists() {
			return utility.ErrFails
		}
		if f.isFolder() && mode&unix.S_IXUSR == 0 && i+1 < len(b.operands) { // the program might have to start in it
			return utility.ErrOperands
		}
		return unix.Fchmodat(c.Dir.Fd(), name, mode, 0)
	})
}
