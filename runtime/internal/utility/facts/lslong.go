//go:build linux

package facts

// The long format of ls.

import (
	"strconv"
	"strings"
	"time"

	"golang.org/x/sys/unix"

	"bysh/runtime/internal/utility"
	"bysh/runtime/text"
)

// halfYear is the age up to which a file has its time of day shown, and not its year.
const halfYear = 31556952 * time.Second / 2

// longFormat is what the lines of ls -l have in common.
type longFormat struct {
	accounts
	zone *time.Location
}

// row is a line of the long format. The columns are those whose width depends on the other lines.
type row struct {
	mode       string
	columns    [4]string
	date, name string
}

const (
	linksColumn = iota
	ownerColumn
	groupColumn
	sizeColumn
)

func newLongFormat(c *utility.Call, showsNames bool) (*longFormat, error) {
	for _, name := range [...]string{"TIME_STYLE", "LS_BLOCK_SIZE", "BLOCK_SIZE", "BLOCKSIZE"} {
		if _, isSet := c.Getenv(name); isSet {
			return nil, errStyle
		}
	}
	if language, _ := c.Getenv("LANGUAGE"); language != "" || c.Locale.Dates || c.Locale.Messages {
		return nil, utility.ErrLocale
	}
	if hasSecurityContexts() {
		return nil, errContext
	}
	zone, err := zoneOf(c)
	return &longFormat{accounts{Call: c, names: showsNames}, zone}, err
}

// printTotal prints how many kilobytes the entries take up.
func (f *longFormat) printTotal(entries []entry) {
	var blocks int64 // of 512 bytes
	for i := range entries {
		blocks += entries[i].status.Blocks
	}
	f.Print("total ", strconv.FormatInt((blocks+1)/2, 10), "\n")
}

// printRows takes entries whose names start from a folder's descriptor.
func (f *longFormat) printRows(folder int, entries []entry) (err error) {
	rows := make([]row, len(entries))
	var widths [len(row{}.columns)]int
	for i := range entries {
		if rows[i], err = f.rowOf(folder, &entries[i]); err != nil {
			return err
		}
		for column, cell := range rows[i].columns {
			widths[column] = max(widths[column], len(cell))
		}
	}
	for _, r := range rows {
		f.Print(r.mode, " ")
		for column, cell := range r.columns {
			padding := strings.Repeat(" ", widths[column]-len(cell))
			if f.names && (column == ownerColumn || column == groupColumn) {
				f.Print(cell, padding, " ")
			} else {
				f.Print(padding, cell, " ")
			}
		}
		f.Print(r.date, " ", r.name, "\n")
	}
	return nil
}

func (f *longFormat) rowOf(folder int, e *entry) (r row, err error) {
	st := e.status
	if r.mode, err = modeLetters(st); err != nil {
		return r, err
	}
	if hasAttributes(folder, e.name) {
		return r, utility.Declined("a file may have an ACL or a label")
	}
	r.columns[linksColumn] = strconv.FormatUint(uint64(st.Nlink), 10)
	r.columns[sizeColumn] = strconv.FormatInt(st.Size, 10)
	if r.columns[ownerColumn], err = f.account(st.Uid, f.userName); err != nil {
		return r, err
	}
	if r.columns[groupColumn], err = f.account(st.Gid, f.groupName); err != nil {
		return r, err
	}
	if r.date, err = f.date(st.Mtim); err != nil {
		return r, err
	}
	r.name = e.name
	if typeOf(st) == unix.S_IFLNK {
		var target [256]byte
		n, err := unix.Readlinkat(folder, e.name, target[:])
		if err != nil || n == len(target) {
			return r, utility.ErrOperands
		}
		r.name += " -> " + string(target[:n])
	}
	return r, nil
}

func (f *longFormat) account(number uint32, nameOf func(int) (string, error)) (string, error) {
	if !f.names {
		return strconv.FormatUint(uint64(number), 10), nil
	}
	name, err := nameOf(int(number))
	if err == nil && (name == "" || !text.IsASCII(name)) { // its width is not its length
		err = utility.ErrLocale
	}
	return name, err
}

func (f *longFormat) date(changed unix.Timespec) (string, error) {
	if changed.Sec < 0 || int64(changed.Sec) > latestTime {
		return "", utility.ErrOperands
	}
	moment := time.Unix(changed.Unix()).In(f.zone)
	if age := time.Since(moment); 0 < age && age < halfYear {
		return moment.Format("Jan _2 15:04"), nil
	}
	return moment.Format("Jan _2  2006"), nil
}

// modeLetters returns a text such as drwxr-xr-x.
func modeLetters(st *unix.Stat_t) (string, error) {
	letters := []byte("-rwxrwxrwx")
	switch typeOf(st) {
	case unix.S_IFREG:
	case unix.S_IFDIR:
		letters[0] = 'd'
	case unix.S_IFLNK:
		letters[0] = 'l'
	default:
		return "", utility.ErrSpecial
	}
	for i := range 9 {
		if st.Mode&(unix.S_IRUSR>>i) == 0 {
			letters[1+i] = '-'
		}
	}
	for i, special := range [...]uint32{unix.S_ISUID, unix.S_ISGID, unix.S_ISVTX} {
		switch execute := &letters[3+3*i]; {
		case st.Mode&special == 0:
		case *execute == 'x':
			*execute = "sst"[i]
		default:
			*execute = "SST"[i]
		}
	}
	return string(letters), nil
}

// hasAttributes reports whether a file may have extended attributes. Opening it to ask could have effects, and the call
// that takes a path knows of no folder's descriptor, so the path leads through /proc.
func hasAttributes(folder int, name string) bool {
	if folder != unix.AT_FDCWD && name[0] != '/' {
		name = "/proc/self/fd/" + strconv.Itoa(folder) + "/" + name
	}
	size, err := unix.Llistxattr(name, nil)
	return size > 0 || err != nil && err != unix.EOPNOTSUPP
}
