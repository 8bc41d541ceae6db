package profile

// Where a report may be written. A slip on the command line must not cost anyone a file.

import (
	"errors"
	"os"
	"path"
	"strconv"

	"golang.org/x/sys/unix"

	"bysh/runtime/fd"
	"bysh/runtime/text"
)

// output is the destination of one kind of report.
type output struct {
	format *format
	path   string   // empty if this process does not write the report
	stream *fd.File // instead of the path, a descriptor that the shell was started with
	name   string   // as the user gave it
}

// newOutput checks that a report could be written to the named file, which it neither makes nor changes.
func newOutput(f *format, name, cwd string, script os.FileInfo) (output, error) {
	o := output{format: f, name: name, path: name}
	if name == "" {
		return o, nil
	}
	if !path.IsAbs(name) && cwd != "" {
		o.path = cwd + "/" + name // not cleaned, since .. may follow a link
	}
	info, err := os.Stat(name)
	switch {
	case errors.Is(err, os.ErrNotExist):
		folder, _ := path.Split(name)
		err = unix.Access(folder+".", unix.W_OK|unix.X_OK)
	case err != nil:
	case info.IsDir():
		err = unix.EISDIR
	case info.Mode().IsRegular() && os.SameFile(info, script):
		err = f.refusal(errors.New("will not overwrite the script that is to be run"))
	default:
		err = o.useExisting()
	}
	if err != nil {
		return o, errors.New(name + ": " + reason(err))
	}
	return o, nil
}

func (o *output) useExisting() (err error) {
	if descriptor, ok := descriptorFor(o.name); ok {
		o.path = ""
		o.stream, err = fd.Dup(descriptor)
		return err
	}
	if err := o.checkReplaceable(); err != nil {
		return o.format.refusal(err)
	}
	return unix.Access(o.path, unix.W_OK) // to open a FIFO now would give its reader an early end of file
}

// descriptorFor returns the descriptor that is already open to write to the file. The report then follows whatever
// else has been written there, where opening the file again would replace that.
func descriptorFor(name string) (descriptor int, ok bool) {
	candidates := []int{1, 2}
	folder, base := path.Split(name)
	if n, err := strconv.Atoi(base); err == nil && path.Base(folder) == "fd" {
		candidates = []int{n}
	}
	var named, open unix.Stat_t
	if unix.Stat(name, &named) != nil {
		return 0, false
	}
	for _, n := range candidates {
		flags, err := unix.FcntlInt(uintptr(n), unix.F_GETFL, 0)
		writes := err == nil && flags&unix.O_ACCMODE != unix.O_RDONLY
		if writes && unix.Fstat(n, &open) == nil && open.Dev == named.Dev && open.Ino == named.Ino {
			return n, true
		}
	}
	return 0, false
}

// checkReplaceable fails if the file holds anything but a report of the same format.
func (o *output) checkReplaceable() error {
	info, err := os.Stat(o.path)
	if err != nil {
		return nil // there is nothing to lose, and writing will say if anything is wrong
	}
	isDisk := info.Mode().Type() == os.ModeDevice
	if isDisk || info.Mode().IsRegular() && info.Size() > 0 && !o.holdsReport() {
		return errors.New("will not overwrite a file that is not " + o.format.description)
	}
	return nil
}

func (o *output) holdsReport() bool {
	file, err := os.Open(o.path)
	if err != nil {
		return false
	}
	defer file.Close()
	return o.format.matches(file)
}

// write checks the file again, because the script may have filled it since the start.
func (o *output) write(report string) error {
	if o.stream != nil {
		return o.stream.WriteString(report)
	}
	if err := o.checkReplaceable(); err != nil {
		return err
	}
	return os.WriteFile(o.path, []byte(report), 0o666)
}

func (o *output) isWanted() bool { return o.path != "" || o.stream != nil }

// collidesWith reports whether one report would be written over the other.
func (o *output) collidesWith(other *output) bool {
	if o.path == "" || other.path == "" {
		return false
	}
	if _, err := os.Stat(o.path); err == nil {
		return isSameRegularFile(o.path, other.path)
	}
	folder, base := path.Split(o.path)
	otherFolder, otherBase := path.Split(other.path)
	first, _ := os.Stat(folder + ".")
	second, _ := os.Stat(otherFolder + ".")
	return base == otherBase && os.SameFile(first, second)
}

func isSameRegularFile(a, b string) bool {
	first, _ := os.Stat(a)
	second, _ := os.Stat(b)
	return os.SameFile(first, second) && first.Mode().IsRegular()
}

// reason words an error without the operation and the path that package os adds.
func reason(err error) string {
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return text.Errno(err)
}
