package history

// What becomes of the history file when a user first starts the shell, and each time that they leave it.

import (
	"errors"
	"io/fs"
	"os"
	"strings"

	"golang.org/x/sys/unix"
)

// BashFileName is the name of bash's history file in the home directory.
const BashFileName = ".bash_history"

// displacedSuffix, after HISTFILE, names the file that keeps what overwriting would lose.
const displacedSuffix = ".old"

// StartFrom makes HISTFILE a copy of another history file, unless it exists. Call it before Open.
func (l *List) StartFrom(name string) error {
	path, original := l.file(), l.shell.Path(name)
	if _, err := os.Lstat(path); !errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	var owner unix.Stat_t
	if unix.Stat(original, &owner) != nil || owner.Mode&unix.S_IFMT != unix.S_IFREG {
		return nil
	}
	data, err := os.ReadFile(original)
	if err != nil {
		return nil // as with a history file of its own, what cannot be read is no history
	}
	temp, err := writeBeside(path, string(data), &owner)
	if err != nil {
		return err
	}
	defer os.Remove(temp)
	// A link, unlike a rename, leaves alone a file that another shell has just made.
	if err := os.Link(temp, path); err == nil || errors.Is(err, fs.ErrExist) {
		return nil
	}
	return os.Rename(temp, path) // the file system has no links
}

// Close leaves the file as an interactive shell must on exit. Every command is in it already, which is all that
// histappend asks. Without that option bash appends too, unless the list is too short to hold all that is new.
func (l *List) Close() error {
	if err := l.Trim(); err != nil {
		return err
	}
	if l.shell.Option("histappend") || l.entered <= len(l.entries) {
		return nil
	}
	return l.overwrite()
}

// Save is Close for a list that has not been writing its entries as they came.
func (l *List) Save() error {
	if l.file() == "" {
		return nil
	}
	entered := l.entered
	if err := l.flush(l.file()); err != nil {
		return err
	}
	l.entered = entered // Close goes by it
	return l.Close()
}

// overwrite replaces the file's commands with the list's, but only once those that would be lost are safe.
func (l *List) overwrite() error {
	path := l.file()
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || namesDescriptor(path) {
		return nil
	}
	var unsafe error
	err := rewrite(path, func(data string) string {
		if unsafe = l.keepDisplaced(path+displacedSuffix, data); unsafe != nil {
			return data
		}
		return l.newest(encode(l.entries, l.stamped()))
	})
	return errors.Join(unsafe, err)
}

// keepDisplaced adds to a file the commands in data that the list lacks.
func (l *List) keepDisplaced(path, data string) error {
	listed := make(map[string]bool, len(l.entries))
	for _, e := range l.entries {
		listed[e.text] = true
	}
	entries, offsets := decode(data, l.stamped())
	offsets = append(offsets, len(data))
	var displaced strings.Builder
	for i, e := range entries {
		if !listed[e.text] {
			displaced.WriteString(strings.TrimSuffix(data[offsets[i]:offsets[i+1]], "\n") + "\n")
		}
	}
	if displaced.Len() == 0 {
		return nil
	}
	return rewrite(path, func(earlier string) string { return l.newest(earlier + displaced.String()) })
}
