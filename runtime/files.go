package runtime

import (
	"strings"
	"syscall"

	"golang.org/x/sys/unix"

	"bysh/runtime/fd"
	"bysh/runtime/glob"
	"bysh/runtime/proc"
	"bysh/runtime/vars"
	"bysh/token"
)

// UseFiles gives a new shell its descriptors.
func (sh *Shell) UseFiles(files fd.Table) {
	sh.Files = files
	sh.Files.Process = (*pathView)(sh)
	if v := sh.Vars.Peek(vars.BASH_XTRACEFD); v != nil { // a subshell's process has its variables already
		sh.noteTraceTarget(v.First())
	}
}

// Open opens a file as the script sees it: from its directory, with its umask and its descriptors.
func (sh *Shell) Open(path string, flags int) (*fd.File, error) {
	if sh.Limits != nil && sh.outOfDescriptors() {
		return nil, syscall.EMFILE
	}
	if strings.HasPrefix(path, "/dev/tcp/") || strings.HasPrefix(path, "/dev/udp/") {
		return sh.Dir.OpenLookup(path, flags, sh.Umask, &sh.Files, sh.addressesOf)
	}
	for {
		f, err := sh.Dir.OpenWait(path, flags, sh.Umask, &sh.Files, nil, &fd.Wait{Interrupt: sh.Interrupter()})
		if err != syscall.EINTR {
			return f, err
		}
		sh.Host.HandleSignals()
		if sh.Unwinding() || sh.Interrupter().Pending() {
			return nil, err
		}
	}
}

// outOfDescriptors applies ulimit -n to the script's descriptors. The kernel would count the Go runtime's too.
func (sh *Shell) outOfDescriptors() bool {
	limit := sh.Limits.Lowered(unix.RLIMIT_NOFILE)
	return limit != proc.Unlimited && uint64(sh.Files.FreeFrom(0)) >= limit
}

// EnforceLimits has the process obey the limits that it can. A write past the limit on file sizes must end only the
// subshell that made it, so the process ignores the kernel's signal, and Print acts on the error.
func (sh *Shell) EnforceLimits() {
	sh.Limits.Enforce()
	if sh.Limits.Lowered(unix.RLIMIT_FSIZE) != proc.Unlimited {
		sh.Guard(0, proc.SetOf(syscall.SIGXFSZ))
	}
}

const largeFile = 128 << 10

// ReadFile returns the content of a file.
func (sh *Shell) ReadFile(path string) (string, error) {
	f, err := sh.Open(path, unix.O_RDONLY)
	if err != nil {
		return "", err
	}
	defer f.Release()
	var st unix.Stat_t
	if f.Stat(&st) == nil && st.Mode&unix.S_IFMT == unix.S_IFDIR {
		return "", syscall.EISDIR
	}
	if st.Size > largeFile {
		sh.Host.ExpectWork()
	}
	content, err := f.ReadAll(make([]byte, 0, st.Size+fd.ReadRoom), nil)
	return vars.View(content), err
}

// Glob returns the names of the files that match a pattern, as the options say.
func (sh *Shell) Glob(pattern string) []string {
	return glob.Expand(pattern, glob.Options{
		Files: (*pathView)(sh), Flags: sh.PatternFlags(NoCaseGlob), Locale: sh.Locale,
		Dot: sh.Has(DotGlob), Star: sh.Has(GlobStar), SkipDots: sh.Has(GlobSkipDots),
		Ignore: sh.Get(vars.GLOBIGNORE).String(), Sort: sh.Lookup("GLOBSORT").String(),
	})
}

// NamesIn returns the names in a directory, in no order and without . and ..
func (sh *Shell) NamesIn(path string) ([]string, error) { return glob.NamesIn((*pathView)(sh), path) }

// pathView is a Shell as the packages that resolve its paths see it.
type pathView Shell

func (v *pathView) OpenFolder(path string) (int, []string, error) {
	return v.Dir.OpenFolder(path, &v.Files)
}

func (v *pathView) Stat(path string, st *unix.Stat_t, followLink bool) error {
	if followLink {
		return v.Dir.Stat(path, st, &v.Files)
	}
	return v.Dir.Lstat(path, st, &v.Files)
}

func (v *pathView) Pid() int          { return v.Host.Pid() }
func (v *pathView) HasPid() bool      { return v.OwnsInbox } // it gets the two together
func (v *pathView) Directory() string { return v.Cwd }

// ChangeDirectory moves the shell to path, and leaves Cwd and the variables to the caller.
func (sh *Shell) ChangeDirectory(path string) (err error) {
	path, err = sh.Dir.KernelPath(path, &sh.Files)
	if err != nil {
		return err
	}
	var moved *fd.Dir
	if sh.OwnsProcess {
		err = sh.Dir.ChangeProcess(path)
	} else {
		moved, err = sh.Dir.Change(path)
	}
	if err == nil {
		sh.Dir.Release()
		sh.Dir = moved
	}
	return err
}

// Plan returns how a program would be started now.
func (sh *Shell) Plan(path string, args []string) proc.Plan {
	return proc.Plan{
		Path: path, Args: args, Env: sh.environmentFor(path), Files: &sh.Files, Dir: sh.Dir,
		Umask: sh.Umask, Ignored: sh.Traps.Ignored, Limits: sh.Limits,
	}
}

// LooksBinary reports whether a file that starts with head is a program or data rather than a script.
func LooksBinary(head string) bool {
	if token.IsUTF16(head) {
		return false
	}
	first, _, _ := strings.Cut(head[:min(len(head), 80)], "\n")
	return strings.HasPrefix(head, "\x7fELF") || strings.Contains(first, "\x00")
}

// PrivateFile is the shell's end of a coprocess's pipe. Background jobs must not hold it, or the pipe would never close.
type PrivateFile struct {
	Number int
	File   *fd.File
	Array  string // the variable that holds Number…
	Index  int    // …and where
}

// ClosePrivate closes the private files that are still where they were put.
func (sh *Shell) ClosePrivate() {
	for _, private := range sh.Private {
		if sh.Files.Get(private.Number) == private.File {
			sh.Files.Set(private.Number, nil)
		}
	}
	sh.Private = nil
}
