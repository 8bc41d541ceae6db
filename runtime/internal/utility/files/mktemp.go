//go:build linux

package files

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/sys/unix"

	"bysh/runtime/internal/utility"
)

// Mktemp is mktemp.
var Mktemp = utility.Utility{
	Name: "mktemp", Mark: "too few X's in template", Run: mktemp,
	Options: utility.Options{
		Short: "duqtp:", Long: "directory=d dry-run=u quiet=q tmpdir=p suffix=S", Hidden: "S:",
	},
	Forms:    "Any template. The letters come from the kernel's random numbers.",
	Examples: []string{"mktemp -p dir", "mktemp -d work.XXXXXX"},
}

// template is a path with a run of random letters in its last component.
type template struct {
	prefix  string
	letters int
	suffix  string
}

func mktemp(c *utility.Call) (int, error) {
	options, operands, err := c.Parse(withTmpdirArgument(c.Args[1:])) // -q only hides the messages of failures
	if err != nil {
		return 0, err
	}
	b := batch{options: options, operands: operands}
	t, err := templateOf(c, &b)
	if err != nil {
		return 0, err
	}
	letters, err := randomLetters(t.letters)
	if err != nil {
		return 0, err
	}
	name := t.prefix + letters + t.suffix
	if f, err := examine(c, name, noFollow); err != nil || f.exists() { // the program tries other names
		return 0, cmp.Or(err, error(utility.ErrFails))
	}
	c.Print(name, "\n")
	if b.has('u') {
		return 0, nil
	}
	return 0, reasonFor(createTemporary(c, name, b.has('d')))
}

// withTmpdirArgument gives a bare --tmpdir the empty argument that means the same, since its argument is optional.
func withTmpdirArgument(args []string) []string {
	for i := 0; i < len(args) && args[i] != "--"; i++ {
		switch arg := args[i]; {
		case arg == "--tmpdir":
			args = slices.Clone(args)
			args[i] = "--tmpdir="
		case arg == "--suffix" || strings.HasPrefix(arg, "-") && strings.TrimLeft(arg[1:], "duqt") == "p":
			i++ // an option's argument
		}
	}
	return args
}

func templateOf(c *utility.Call, b *batch) (template, error) {
	text := "tmp.XXXXXXXXXX"
	if len(b.operands) > 0 {
		text = b.operands[0]
	}
	end := strings.LastIndexByte(text, 'X') + 1
	prefix := strings.TrimRight(text[:end], "X")
	suffix, hasSuffix := b.argument('S')
	t := template{prefix, end - len(prefix), text[end:] + suffix}
	if len(b.operands) > 1 || t.letters < 3 || hasSuffix && end < len(text) || strings.Contains(t.suffix, "/") {
		return t, utility.ErrFails
	}
	given, isGiven := b.argument('p')
	usual, _ := c.Getenv("TMPDIR")
	var folder string
	switch {
	case b.has('t') && !strings.Contains(text, "/"):
		folder = cmp.Or(usual, given, "/tmp")
	case b.has('t') || isGiven && text[0] == '/':
		return t, utility.ErrFails
	case isGiven || len(b.operands) == 0:
		folder = cmp.Or(given, usual, "/tmp")
	default:
		return t, nil
	}
	if strings.HasSuffix(folder, "//") { // versions differ in how many slashes they keep
		return t, utility.ErrOperands
	}
	t.prefix = strings.TrimSuffix(folder, "/") + "/" + t.prefix
	return t, nil
}

// createTemporary makes the file or folder and writes its name. If that cannot be written, it is removed again.
func createTemporary(c *utility.Call, name string, isFolder bool) error {
	mode, removal := uint32(0o600), 0
	if isFolder {
		mode, removal = 0o700, unix.AT_REMOVEDIR
	}
	folder, _ := split(name)
	mode, err := creationMode(c, folder, mode)
	if err != nil {
		return err
	}
	if err := c.BeginChanges(); err != nil {
		return err
	}
	if isFolder {
		err = unix.Mkdirat(c.Dir.Fd(), name, mode)
	} else {
		err = createEmpty(c, name, mode)
	}
	if err != nil {
		return err
	}
	if err = c.Flush(); err != nil {
		_ = unix.Unlinkat(c.Dir.Fd(), name, removal) // nothing more can be done about it
	}
	return err
}

func createEmpty(c *utility.Call, name string, mode uint32) error {
	created, err := c.Open(name, unix.O_RDWR|unix.O_CREAT|unix.O_EXCL, mode)
	if err == nil {
		unix.Close(created)
	}
	return err
}

// randomLetters returns letters and digits that nobody can foresee, all equally likely.
func randomLetters(count int) (string, error) {
	const alphabet = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
	letters := make([]byte, 0, 32)
	for len(letters) < count {
		var random [32]byte
		n, err := unix.Getrandom(random[:], unix.GRND_NONBLOCK)
		if err != nil {
			return "", utility.ErrFails
		}
		for _, number := range random[:n] {
			if i := int(number % 64); i < len(alphabet) {
				letters = append(letters, alphabet[i])
			}
		}
	}
	return string(letters[:count]), nil
}
