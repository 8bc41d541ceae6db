package history

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"golang.org/x/sys/unix"

	"bysh/runtime/fd"
)

// FileName is the name, in the home directory, that HISTFILE starts with.
const FileName = ".bysh_history"

// filePosition tells history -n which of the file's entries are new.
type filePosition struct {
	count int      // entries in the file when it was last read
	last  string   // the last of them, to find the place again after a trim
	own   []string // what this shell has appended since
}

func positionAfter(entries []entry) filePosition {
	if len(entries) == 0 {
		return filePosition{}
	}
	return filePosition{count: len(entries), last: entries[len(entries)-1].text}
}

// unseen returns the entries that other shells have added past the position.
func (p filePosition) unseen(entries []entry) []entry {
	start := min(p.count, len(entries))
	for i := start; i > 0; i-- {
		if entries[i-1].text == p.last {
			start = i
			break
		}
	}
	var fresh []entry
	for _, e := range entries[start:] {
		if len(p.own) > 0 && p.own[0] == e.text {
			p.own = p.own[1:]
		} else {
			fresh = append(fresh, e)
		}
	}
	return fresh
}

// file returns the path of the history file, or "" if there is to be none.
func (l *List) file() string {
	if name := l.variable("HISTFILE"); name != "" {
		return l.shell.Path(name)
	}
	return ""
}

func (l *List) stamped() bool {
	_, set := l.shell.Var("HISTTIMEFORMAT")
	return set
}

// Open ties the list to HISTFILE, after the start-up files have run: each new
// entry is appended to it from now on.
func (l *List) Open() {
	l.saving = true
	l.Recall()
}

// Recall starts the list with what HISTFILE holds now. That is read only when
// first needed, so its size does not delay the first prompt.
func (l *List) Recall() {
	descriptor, err := unix.Open(l.file(), unix.O_RDONLY|unix.O_NONBLOCK|unix.O_CLOEXEC, 0)
	if err != nil {
		return
	}
	f := os.NewFile(uintptr(fd.SetAside(descriptor)), l.file())
	info, err := f.Stat()
	if err != nil || !info.Mode().IsRegular() {
		f.Close()
		return
	}
	l.unloaded = sync.OnceValue(func() string {
		defer f.Close()
		data := make([]byte, info.Size())
		n, _ := io.ReadFull(f, data) // what can be read is better than nothing
		return string(data[:n])
	})
}

// parse returns a file's entries. As in bash, those without a time get the present one.
func (l *List) parse(data string) []entry {
	entries, _ := decode(data, l.stamped())
	now := time.Now().Unix()
	for i := range entries {
		if entries[i].time == 0 {
			entries[i].time = now
		}
	}
	return entries
}

func (l *List) load() {
	if l.unloaded != nil {
		entries := l.parse(l.unloaded())
		l.unloaded, l.position = nil, positionAfter(entries)
		l.entries = append(entries, l.entries...)
		l.Shrink()
		l.dropped = 0
	}
	l.Shrink()
}

// Trim cuts the file down to HISTFILESIZE. Call it when that variable is assigned.
func (l *List) Trim() error {
	path := l.file()
	if _, err := os.Stat(path); err != nil || l.limit("HISTFILESIZE") < 0 {
		return nil
	}
	return rewrite(path, l.newest)
}

// newest returns the last HISTFILESIZE commands of a file's contents.
func (l *List) newest(data string) string {
	size := l.limit("HISTFILESIZE")
	_, offsets := decode(data, l.stamped())
	if size < 0 || len(offsets) <= size {
		return data
	}
	return data[append(offsets, len(data))[len(offsets)-size]:]
}

// retract takes deleted entries out of the file again if bash would not have
// written them yet, so that history -d gets rid of a mistyped password.
func (l *List) retract(deleted []entry) error {
	path := l.file()
	deleted = slices.DeleteFunc(slices.Clone(deleted), func(e entry) bool { return e.savedIn != path || e.serial <= l.flushed })
	if len(deleted) == 0 || !l.saving || path == "" {
		return nil
	}
	return rewrite(path, func(data string) string {
		entries, offsets := decode(data, l.stamped())
		offsets = append(offsets, len(data))
		for i := len(entries) - 1; i >= 0 && len(deleted) > 0; i-- {
			if text := deleted[len(deleted)-1].text; entries[i].text == text {
				data = data[:offsets[i]] + data[offsets[i+1]:]
				deleted = deleted[:len(deleted)-1]
				if own := slices.Index(l.position.own, text); own >= 0 {
					l.position.own = slices.Delete(slices.Clone(l.position.own), own, own+1)
				}
			}
		}
		return data
	})
}

func (l *List) appendTo(path string, entries []entry) error {
	f, info, err := openLocked(path)
	if err != nil {
		return err
	}
	text := encode(entries, l.stamped())
	var last [1]byte
	if n, _ := f.ReadAt(last[:], info.Size()-1); n == 1 && last[0] != '\n' {
		text = "\n" + text
	}
	if _, err := f.WriteString(text); err != nil {
		f.Truncate(info.Size()) // half a command is worse than none
		f.Close()
		return err
	}
	if path == l.file() {
		for _, e := range entries {
			l.position.own = append(l.position.own, e.text)
		}
	}
	return f.Close()
}

// openLocked opens path for appending and holds its lock until it is closed.
// A rewrite puts a new file in the old one's place, so whoever was waiting for
// the old one's lock starts again.
func openLocked(path string) (*os.File, os.FileInfo, error) {
	access := os.O_RDWR
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		access = os.O_WRONLY // a pipe must have a reader other than this shell, or the text is lost
	}
	for {
		f, err := os.OpenFile(path, access|os.O_APPEND|os.O_CREATE, 0o600)
		if err != nil {
			return nil, nil, err
		}
		// A shell that is stopped while it has the lock must not hang the others.
		for tries := 0; tries < 3000 && unix.Flock(int(f.Fd()), unix.LOCK_EX|unix.LOCK_NB) == unix.EWOULDBLOCK; tries++ {
			time.Sleep(time.Millisecond)
		}
		info, err := f.Stat()
		if err != nil {
			f.Close()
			return nil, nil, err
		}
		if current, err := os.Stat(path); !info.Mode().IsRegular() || err == nil && os.SameFile(info, current) {
			return f, info, nil
		}
		f.Close()
	}
}

func namesDescriptor(path string) bool {
	return strings.HasPrefix(path, "/dev/std") || strings.HasPrefix(path, "/dev/fd/") || strings.HasPrefix(path, "/proc/")
}

// rewrite replaces a file's contents with change(contents), atomically.
func rewrite(path string, change func(string) string) error {
	f, info, err := openLocked(path)
	if err != nil {
		return err
	}
	defer f.Close()
	if !info.Mode().IsRegular() || namesDescriptor(path) { // such as /dev/null, which must not be replaced
		_, err := f.WriteString(change(""))
		return err
	}
	old, err := io.ReadAll(f)
	if err != nil {
		return err
	}
	data := change(string(old))
	if data == string(old) {
		return nil
	}
	if path, err = filepath.EvalSymlinks(path); err != nil {
		return err
	}
	var owner unix.Stat_t
	if err := unix.Fstat(int(f.Fd()), &owner); err != nil {
		return err
	}
	temp, err := writeBeside(path, data, &owner)
	if err != nil {
		return err
	}
	if err = os.Rename(temp, path); err != nil {
		os.Remove(temp)
	}
	return err
}

// writeBeside makes a private file that is to take the name path, and returns the name that it has now.
func writeBeside(path, data string, owner *unix.Stat_t) (string, error) {
	temp, err := os.CreateTemp(filepath.Dir(path), filepath.Base(path)+".*")
	if err != nil {
		return "", err
	}
	temp.Chown(int(owner.Uid), int(owner.Gid)) // under sudo, the file stays the user's
	_, err = temp.WriteString(data)
	if err = errors.Join(err, temp.Sync(), temp.Close()); err != nil {
		os.Remove(temp.Name())
		return "", err
	}
	return temp.Name(), nil
}
