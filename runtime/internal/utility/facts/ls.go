//go:build linux

package facts

import (
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/sys/unix"

	"bysh/runtime/internal/utility"
)

// mostEntries bounds the names that one call lists. A folder's own size tells beforehand that it has many more.
const (
	mostEntries   = 400
	largestFolder = 12 << 10
)

// Ls is ls.
var Ls = utility.Utility{
	Name: "ls", Mark: "group-directories-first", Run: ls,
	Options:  utility.Options{Short: "1aAdtrL", Long: "all=a almost-all=A directory=d reverse=r dereference=L"},
	Forms:    "Up to 24 operands and 400 names, not to a terminal, and without QUOTING_STYLE. -L covers only operands whose contents are not listed.",
	Examples: []string{"ls -A . dir >list", "ls -dt file dir >list"},
}

// listing is what the options of ls ask for.
type listing struct {
	*utility.Call
	hidden                         byte // the last of -a and -A
	byTime, reversed, showsFolders bool
	links, count                   int
}

// entry is a name to be listed.
type entry struct {
	name    string
	changed unix.Timespec
}

func ls(c *utility.Call) (int, error) {
	options, operands, err := c.Parse(c.Args[1:]) // -1 is the default, except on a terminal
	if err != nil {
		return 0, err
	}
	if len(operands) > mostPaths {
		return 0, utility.ErrOperands
	}
	if err := checkPlainStyle(c); err != nil {
		return 0, err
	}
	if len(operands) == 0 {
		operands = []string{"."}
	}
	l := newListing(c, options)
	files, folders, err := l.classify(operands)
	if err != nil {
		return 0, err
	}
	if err := l.print(files); err != nil {
		return 0, err
	}
	if err := l.sort(folders); err != nil {
		return 0, err
	}
	for _, folder := range folders {
		if len(c.Out) > 0 {
			c.Print("\n")
		}
		if len(operands) > 1 {
			c.Print(folder.name, ":\n")
		}
		if err := l.printFolder(folder.name); err != nil {
			return 0, err
		}
	}
	return 0, nil
}

// checkPlainStyle declines unless names are printed as they are, one to a line, and no variable causes a warning.
func checkPlainStyle(c *utility.Call) error {
	if c.Stdout.IsTerminal() {
		return utility.Declined("the output is a terminal")
	}
	_, hasStyle := c.Getenv("QUOTING_STYLE")
	_, hasTabs := c.Getenv("TABSIZE")
	width, _ := c.Getenv("COLUMNS")
	if hasStyle || hasTabs || width != "" && (!isPlainInteger(width) || width[0] == '-') {
		return utility.Declined("a variable sets the style")
	}
	return nil
}

func newListing(c *utility.Call, options []utility.Option) listing {
	l := listing{Call: c, links: noFollow}
	for _, option := range options {
		switch option.Letter {
		case 'a', 'A':
			l.hidden = option.Letter
		case 'd':
			l.showsFolders = true
		case 't':
			l.byTime = true
		case 'r':
			l.reversed = true
		case 'L':
			l.links = follow
		}
	}
	return l
}

// classify tells the operands that are shown from those whose contents are. A link to a folder counts as the folder.
func (l *listing) classify(operands []string) (files, folders []entry, err error) {
	for _, name := range operands {
		st, err := examine(l.Call, name, l.links)
		if err != nil {
			return nil, nil, err
		}
		if st.Mode == 0 {
			return nil, nil, utility.ErrFails
		}
		if typeOf(&st) == unix.S_IFLNK && !l.showsFolders {
			var target unix.Stat_t
			if err := unix.Fstatat(l.Dir.Fd(), name, &target, follow); err != nil && err != unix.ENOENT {
				return nil, nil, utility.ErrFails
			}
			if typeOf(&target) == unix.S_IFDIR {
				st = target
			}
		}
		switch {
		case typeOf(&st) != unix.S_IFDIR || l.showsFolders:
			files = append(files, entry{name, st.Mtim})
		case st.Size > largestFolder:
			return nil, nil, utility.ErrLargeInput
		default:
			folders = append(folders, entry{name, st.Mtim})
		}
	}
	return files, folders, nil
}

func (l *listing) printFolder(name string) error {
	folder, err := l.Open(name, unix.O_RDONLY|unix.O_DIRECTORY, 0)
	if err != nil {
		return err
	}
	defer unix.Close(folder)
	names, err := l.namesIn(folder)
	if err != nil {
		return err
	}
	entries := make([]entry, 0, len(names))
	for _, name := range names {
		if name[0] == '.' && l.hidden == 0 {
			continue
		}
		var st unix.Stat_t
		if l.byTime && unix.Fstatat(folder, name, &st, noFollow) != nil {
			return utility.ErrFails
		}
		entries = append(entries, entry{name, st.Mtim})
	}
	return l.print(entries)
}

func (l *listing) namesIn(folder int) (names []string, err error) {
	if l.links == follow { // every link in it would have to be checked
		return nil, utility.ErrOperands
	}
	if l.hidden == 'a' {
		names = []string{".", ".."}
	}
	var block [2048]byte
	for l.count+len(names) <= mostEntries {
		n, err := unix.ReadDirent(folder, block[:])
		if err != nil {
			return nil, utility.ErrFails
		}
		if n == 0 {
			l.count += len(names)
			return names, nil
		}
		_, _, names = unix.ParseDirent(block[:n], -1, names)
	}
	return nil, utility.ErrLargeInput
}

func (l *listing) print(entries []entry) error {
	err := l.sort(entries)
	for _, e := range entries {
		l.Print(e.name, "\n")
	}
	return err
}

func (l *listing) sort(entries []entry) error {
	isOdd := func(e entry) bool { return l.Locale.Charset != utility.Bytes && !utf8.ValidString(e.name) }
	if len(entries) > 1 && (l.Locale.Collation || slices.ContainsFunc(entries, isOdd)) {
		return utility.ErrLocale
	}
	slices.SortFunc(entries, func(a, b entry) int {
		if order := compareTimes(b.changed, a.changed); l.byTime && order != 0 {
			return order
		}
		return strings.Compare(a.name, b.name)
	})
	if l.reversed {
		slices.Reverse(entries)
	}
	return nil
}
