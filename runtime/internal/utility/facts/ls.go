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
	Name: "ls", Mark: "group-directories-first", Limit: 32 << 10, Run: ls,
	Options: utility.Options{Short: "1aAdlntrL", Long: "all=a almost-all=A directory=d numeric-uid-gid=n reverse=r dereference=L"},
	Forms: "Up to 24 operands and 400 names, not to a terminal, and without QUOTING_STYLE. -L covers only operands whose contents are not listed. " +
		"-l and -n cover files, folders and links with no extended attributes, or the contents of a lone operand, with names as for id and zones as for date.",
	Examples: []string{"ls -A . dir >list", "ls -dt file dir >list"},
}

const errStyle utility.Declined = "a variable sets the style"

// listing is what the options of ls ask for.
type listing struct {
	*utility.Call
	hidden                         byte // the last of -a and -A
	byTime, reversed, showsFolders bool
	links, count                   int
	long                           *longFormat // nil without -l and -n
}

// entry is a name to be listed.
type entry struct {
	name   string
	status *unix.Stat_t // nil in a folder, unless the format or the order needs it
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
	l, err := newListing(c, options)
	if err != nil {
		return 0, err
	}
	files, folders, err := l.classify(operands)
	if err != nil {
		return 0, err
	}
	if l.long != nil && (l.links == follow || len(folders) > 0 && len(operands) > 1) {
		return 0, utility.ErrOperands
	}
	if err := l.print(c.Dir.Fd(), files); err != nil {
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
		return errStyle
	}
	return nil
}

func newListing(c *utility.Call, options []utility.Option) (l listing, err error) {
	l = listing{Call: c, links: noFollow}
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
	if isNumeric := utility.Has(options, 'n'); isNumeric || utility.Has(options, 'l') {
		l.long, err = newLongFormat(c, !isNumeric)
	}
	return l, err
}

// classify tells the operands that are shown from those whose contents are. A link to a folder counts as the folder,
// except in the long format.
func (l *listing) classify(operands []string) (files, folders []entry, err error) {
	for _, name := range operands {
		st, err := examine(l.Call, name, l.links)
		if err != nil {
			return nil, nil, err
		}
		if st.Mode == 0 {
			return nil, nil, utility.ErrFails
		}
		if typeOf(&st) == unix.S_IFLNK && !l.showsFolders && l.long == nil {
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
			files = append(files, entry{name, &st})
		case st.Size > largestFolder:
			return nil, nil, utility.ErrLargeInput
		default:
			folders = append(folders, entry{name, &st})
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
		e := entry{name: name}
		if l.byTime || l.long != nil {
			e.status = new(unix.Stat_t)
			if unix.Fstatat(folder, name, e.status, noFollow) != nil {
				return utility.ErrFails
			}
		}
		entries = append(entries, e)
	}
	if l.long != nil {
		l.long.printTotal(entries)
	}
	return l.print(folder, entries)
}

func (l *listing) namesIn(folder int) (names []string, err error) {
	if l.links == follow { // every link in it would have to be checked
		return nil, utility.ErrOperands
	}
	names, err = utility.Names(folder, mostEntries-l.count)
	l.count += len(names)
	if l.hidden == 'a' {
		names = append(names, ".", "..")
	}
	return names, err
}

// print takes entries whose names start from a folder's descriptor.
func (l *listing) print(folder int, entries []entry) error {
	if err := l.sort(entries); err != nil {
		return err
	}
	if l.long != nil {
		return l.long.printRows(folder, entries)
	}
	for _, e := range entries {
		l.Print(e.name, "\n")
	}
	return nil
}

func (l *listing) sort(entries []entry) error {
	isOdd := func(e entry) bool { return l.Locale.Charset != utility.Bytes && !utf8.ValidString(e.name) }
	if len(entries) > 1 && (l.Locale.Collation || slices.ContainsFunc(entries, isOdd)) {
		return utility.ErrLocale
	}
	slices.SortFunc(entries, func(a, b entry) int {
		if l.byTime && a.status.Mtim != b.status.Mtim {
			return compareTimes(b.status.Mtim, a.status.Mtim)
		}
		return strings.Compare(a.name, b.name)
	})
	if l.reversed {
		slices.Reverse(entries)
	}
	return nil
}
