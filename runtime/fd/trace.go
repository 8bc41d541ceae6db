package fd

import (
	"slices"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

// maxLinks is how many symbolic links Linux follows in one path.
const maxLinks = 40

// A tracer follows a path a name at a time, as the kernel would for a process that had the script's descriptors.
type tracer struct {
	table      *Table
	dir        *Dir
	followLast bool

	at    string // where it has got to, free of links; "" is the root
	rest  string // what is left of the path; it starts with a slash, or is empty
	links int
	// differs says that the kernel would have gone another way.
	differs bool
}

// trace returns where path leads. With followLast, it follows a link that ends the path. t may be nil.
func (t *Table) trace(d *Dir, path string, followLast bool) (destination, error) {
	unchanged := destination{path: path}
	if t == nil || path == "" || len(path) >= unix.PathMax {
		return unchanged, nil
	}
	r := tracer{table: t, dir: d, followLast: followLast, rest: path}
	if path[0] != '/' {
		start, err := d.Path()
		if err != nil {
			return unchanged, nil
		}
		r.at, r.rest = strings.TrimSuffix(start, "/"), "/"+path
	}
	to, err := r.run()
	if err == nil && to.file == nil && !r.differs {
		to.path = path
	}
	return to, err
}

func (r *tracer) run() (destination, error) {
	for {
		name := r.next()
		switch {
		case name == "":
			return r.stop(), nil
		case name == ".":
		case name == "..":
			r.at = strings.TrimSuffix(folderOf(r.at), "/")
		case r.isProcess(name):
			return r.inProcess(name)
		case r.at == "/proc" && name[0] >= '0' && name[0] <= '9': // another process, whose links only the kernel can follow
			r.at += "/" + name
			return r.stop(), nil
		case r.at == "/dev" && name == "fd" && (!reopensDescriptors || r.follows()):
			return r.inFolder(view{table: r.table})
		case !r.enter(name):
			return r.stop(), nil
		}
		if r.links > maxLinks {
			return destination{}, unix.ELOOP
		}
	}
}

// next takes the next name off the path, or returns "" at its end.
func (r *tracer) next() string {
	rest := strings.TrimLeft(r.rest, "/")
	if rest == "" {
		return ""
	}
	name, _, _ := strings.Cut(rest, "/")
	r.rest = rest[len(name):]
	return name
}

// follows reports whether the name just taken is to be followed, if it is a link.
func (r *tracer) follows() bool { return r.followLast || r.rest != "" }

// stop leaves the rest of the path to the kernel.
func (r *tracer) stop() destination { return destination{path: max(r.at+r.rest, "/")} }

// enter goes on to a name, or to where it links. It reports whether there is such a file.
func (r *tracer) enter(name string) bool {
	parent := r.at
	r.at += "/" + name
	if !r.follows() || r.at == "/dev" || r.at == "/proc" {
		return true
	}
	target, err := r.readLink()
	if err != nil {
		return err == unix.EINVAL && r.mayGoOn()
	}
	r.at, r.rest = parent, "/"+target+r.rest
	if strings.HasPrefix(target, "/") {
		r.at = ""
	}
	r.links++
	return true
}

// mayGoOn keeps ".." from leading out of a file that is not a directory.
func (r *tracer) mayGoOn() bool {
	var st unix.Stat_t
	return !strings.Contains(r.rest, "/.") || statAt(unix.AT_FDCWD, r.at+"/.", &st, 0) == nil
}

// readLink knows the names of the standard descriptors, which a script can use even where /dev lacks them.
func (r *tracer) readLink() (string, error) {
	if n := slices.Index([]string{"/dev/stdin", "/dev/stdout", "/dev/stderr"}, r.at); n >= 0 {
		return "/dev/fd/" + strconv.Itoa(n), nil
	}
	return readLink(unix.AT_FDCWD, r.at)
}

// isProcess reports whether name is the folder in /proc of this shell, or of the one that $$ names.
func (r *tracer) isProcess(name string) bool {
	if r.at != "/proc" {
		return false
	}
	if name == "self" || name == "thread-self" {
		return r.follows()
	}
	pid, isNumber := descriptorNumber(name)
	process := r.table.Process
	return isNumber && (pid == unix.Getpid() || process != nil && process.HasPid() && pid == process.Pid())
}

// inProcess goes on from a name of which isProcess is true.
func (r *tracer) inProcess(name string) (destination, error) {
	t := r.table
	ofRoot := name == strconv.Itoa(unix.Getpid())
	isOwn := !ofRoot || t.isRoot()
	r.at += "/" + name
	for {
		rest := r.rest
		switch entry := r.next(); {
		case entry == ".":
			continue
		case entry == "task" && name != "thread-self" && r.nextIsThread(name):
			continue
		case entry == ".." && name != "thread-self":
			r.at = "/proc"
			return r.run()
		case entry == "fd":
			return r.inFolder(view{t, ofRoot})
		case entry == "root" && r.follows():
			r.at = ""
			return r.run()
		case entry == "cwd" && r.follows() && isOwn && r.dir != nil:
			r.at, r.differs = pathOf(r.dir.fd), true
			return r.stop(), nil
		case entry == "cwd" && r.follows(): // it is the process's
		case isOwn && !t.isRoot() && t.Process != nil:
			r.at, r.differs = "/proc/"+strconv.Itoa(t.Process.Pid()), true
		}
		r.rest = rest
		return r.stop(), nil
	}
}

// nextIsThread takes the next name, and reports whether it is the first thread of the process.
func (r *tracer) nextIsThread(process string) bool {
	thread := r.next()
	return thread == process || process == "self" && thread == strconv.Itoa(unix.Getpid())
}

// inFolder goes on from a folder of descriptors.
func (r *tracer) inFolder(folder view) (destination, error) {
	r.at, r.differs = strings.TrimSuffix(descriptorFolder, "/"), true
	name := r.next()
	for name == "." {
		name = r.next()
	}
	switch {
	case name == "":
		return destination{path: r.at, folder: folder}, nil
	case name == ".." && !reopensDescriptors:
		r.at = "/dev"
		return r.run()
	case name == ".." && !folder.ofRoot:
		r.at = "/proc"
		return r.inProcess("self")
	case name == "..":
		r.at = "/proc"
		return r.inProcess(strconv.Itoa(unix.Getpid()))
	}
	n, isNumber := descriptorNumber(name)
	if !isNumber {
		return destination{}, unix.ENOENT
	}
	f := folder.hold(n)
	switch {
	case f == nil:
		return destination{}, unix.ENOENT
	case r.rest == "":
		return destination{file: f}, nil
	}
	defer f.Release()
	if f.descriptor() < 0 {
		return destination{}, unix.ENOTDIR
	}
	r.at = pathOf(f.descriptor())
	return r.stop(), nil
}
