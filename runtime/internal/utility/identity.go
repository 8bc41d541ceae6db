//go:build linux

package utility

import (
	"bytes"
	"encoding/binary"
	"path"
	"slices"
	"strings"

	"golang.org/x/sys/unix"
)

// Is reports whether the file at a path is the program whose behaviour the utility has. It only looks at the file.
func (u *Utility) Is(name string) bool {
	if !slices.Contains(u.fileNames(), endOfLinks(name)) {
		return false
	}
	file, err := unix.Open(name, unix.O_RDONLY|unix.O_NONBLOCK|unix.O_CLOEXEC, 0)
	if err != nil {
		return false
	}
	defer unix.Close(file)
	var st unix.Stat_t
	const largest = 2 << 20 // a program that holds many utilities is larger
	if unix.Fstat(file, &st) != nil || st.Mode&(unix.S_IFMT|unix.S_ISUID|unix.S_ISGID) != unix.S_IFREG || st.Size > largest {
		return false
	}
	if unix.Faccessat2(unix.AT_FDCWD, name, unix.X_OK, unix.AT_EACCESS) != nil {
		return false
	}
	return slices.ContainsFunc(u.Origin.signatures(), func(signature string) bool { return holds(file, signature, u.Mark) })
}

// ProgramName returns the name of the file that the call would start, after any links.
func (c *Call) ProgramName() string { return endOfLinks(c.Path) }

func (u *Utility) fileNames() []string {
	if u.Origin == Awk {
		return []string{"gawk", "mawk"}
	}
	return []string{u.Name}
}

func (o Origin) signatures() []string {
	return [...][]string{
		Coreutils: {"GNU coreutils"}, Diffutils: {"GNU diffutils"}, Sed: {"GNU sed"}, Grep: {"GNU grep"}, Awk: {"GNU Awk", "mawk"},
	}[o]
}

// endOfLinks returns the name of the file that a path leads to, so that a link to another program is known as such.
func endOfLinks(name string) string {
	var target [256]byte
	for range 8 {
		n, err := unix.Readlink(name, target[:])
		if err != nil {
			return path.Base(name)
		}
		if link := string(target[:n]); strings.HasPrefix(link, "/") {
			name = link
		} else {
			name = path.Dir(name) + "/" + link
		}
	}
	return ""
}

// holds reports whether a file is a 64-bit ELF binary with both texts among its constants.
func holds(file int, first, second string) bool {
	const overlap = 64      // longer than any text, so that none is cut in two
	var block [8 << 10]byte // small, since a page that is touched for the first time costs more than a system call
	n, _ := unix.Pread(file, block[:1024], 0)
	start, end := constantsOf(block[:max(n, 0)])
	var hasFirst, hasSecond bool
	for ; start < end && !(hasFirst && hasSecond); start += int64(len(block) - overlap) {
		n, _ = unix.Pread(file, block[:], start)
		hasFirst = hasFirst || bytes.Contains(block[:max(n, 0)], []byte(first))
		hasSecond = hasSecond || bytes.Contains(block[:max(n, 0)], []byte(second))
	}
	return hasFirst && hasSecond
}

// constantsOf returns where the last segment lies that is loaded read-only, given the start of an ELF file.
func constantsOf(head []byte) (start, end int64) {
	const headerSize, entrySize, load, writable = 64, 56, 1, 2
	if len(head) < headerSize || string(head[:6]) != "\x7fELF\x02\x01" {
		return 0, 0
	}
	number := binary.LittleEndian
	entries, count := head[min(number.Uint64(head[32:]), uint64(len(head))):], number.Uint16(head[56:])
	for ; count > 0 && len(entries) >= entrySize; count, entries = count-1, entries[entrySize:] {
		if number.Uint32(entries) == load && number.Uint32(entries[4:])&writable == 0 {
			start = int64(number.Uint32(entries[8:]))
			end = start + int64(min(number.Uint32(entries[32:]), 2<<20))
		}
	}
	return start, end
}
