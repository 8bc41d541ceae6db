// Package nested is for a script that starts a script. It finds out whether a plan would start bysh again, and whether
// that shell could run inside this process instead. Read resolve.go first, then script.go.
package nested

import (
	"path"
	"slices"
	"strings"
	"sync"

	"golang.org/x/sys/unix"

	"bysh/runtime/fd"
	"bysh/runtime/proc"
)

// Shell is the bysh that a plan leads to, as execve would start it.
type Shell struct {
	Args    []string
	Name    string // as ps shows it
	Adopted bool   // it stands in for bash or sh
	Adopts  bool   // and so are the scripts that it starts to be

	plan *proc.Plan
}

// Resolver serves a shell and all the scripts inside its process.
type Resolver struct {
	once sync.Once
	bysh unix.Stat_t
}

// mostSteps bounds the chain of #! lines and calls of env.
const mostSteps = 5

// Resolve follows a plan through #! lines and env, as the kernel and that program would. If it ends at the bysh program,
// Resolve leaves env out of the plan, and returns that shell. With adopts, bash and sh count as bysh. In any doubt the
// result is nil, and the plan stays as it is.
func (r *Resolver) Resolve(plan *proc.Plan, bysh string, adopts bool) *Shell {
	r.once.Do(func() { _ = unix.Stat(bysh, &r.bysh) }) // if that fails, no file is bysh
	direct := *plan                                    // what the kernel can be asked for in its place
	file, args := plan.Path, plan.Args
	for range mostSteps {
		var st unix.Stat_t
		if !isPlainProgram(plan.Dir, file, &st) {
			return nil
		}
		shell := Shell{Args: args, Name: path.Base(direct.Path), Adopts: adoption(direct.Env, adopts), plan: plan}
		if st.Dev == r.bysh.Dev && st.Ino == r.bysh.Ino {
			*plan = direct
			return new(shell)
		}
		var buffer [headSize]byte
		head := readHead(plan.Dir, file, buffer[:])
		switch line, isScript := strings.CutPrefix(head, "#!"); {
		case isScript:
			file, args = interpreterOf(line, file, args)
		case !strings.HasPrefix(head, "\x7fELF"):
			return nil
		case file == "/usr/bin/env" || file == "/bin/env":
			direct.Path, direct.Args, direct.Env = commandOfEnv(plan.Dir, args, direct.Env)
			file, args = direct.Path, direct.Args
		case shell.Adopts && isAdoptable(file, args, plan.Files):
			direct.Path, direct.Args, shell.Adopted = bysh, args, true
			*plan = direct
			return new(shell)
		default:
			return nil
		}
	}
	return nil
}

// isPlainProgram reports whether the kernel would run a file with no change of privileges. That rules out noexec mounts.
func isPlainProgram(dir *fd.Dir, file string, st *unix.Stat_t) bool {
	return !namesDescriptor(file) && unix.Fstatat(dir.Fd(), file, st, 0) == nil &&
		st.Mode&(unix.S_IFMT|unix.S_ISUID|unix.S_ISGID) == unix.S_IFREG && dir.Access(file, unix.X_OK, nil) == nil
}

// namesDescriptor reports whether a path may mean another file to the new process than to this one.
func namesDescriptor(file string) bool {
	return strings.Contains(file, "/fd/") || strings.Contains(file, "/dev/std") ||
		strings.Contains(file, "/proc/") && file != "/proc/self/exe"
}

// headSize is as much of a #! line as every kernel reads.
const headSize = 127

func readHead(dir *fd.Dir, file string, buffer []byte) string {
	descriptor, err := unix.Openat(dir.Fd(), file, unix.O_RDONLY|unix.O_CLOEXEC|unix.O_NONBLOCK, 0)
	if err != nil {
		return ""
	}
	defer unix.Close(descriptor)
	n, _ := unix.Read(descriptor, buffer)
	return string(buffer[:max(n, 0)])
}

// interpreterOf returns what the kernel starts for a script, given what follows its #!. All after the path is one argument.
func interpreterOf(text, script string, args []string) (file string, newArgs []string) {
	line, _, isWhole := strings.Cut(text, "\n")
	if !isWhole || strings.Contains(line, "\x00") {
		return "", nil
	}
	line = strings.Trim(line, " \t")
	newArgs = []string{line}
	if blank := strings.IndexAny(line, " \t"); blank >= 0 {
		newArgs = []string{line[:blank], strings.TrimLeft(line[blank:], " \t")}
	}
	return newArgs[0], append(append(newArgs, script), args[1:]...)
}

// commandOfEnv returns what env would start. It covers assignments and a command, and otherwise returns no file.
func commandOfEnv(dir *fd.Dir, args []string, env *proc.Env) (file string, newArgs []string, newEnv *proc.Env) {
	args = args[1:]
	entries := env.Entries()
	for ; len(args) > 0 && strings.IndexByte(args[0], '=') > 0 && args[0][0] != '-'; args = args[1:] {
		entries = withEntry(entries, args[0])
		env = nil
	}
	if len(args) == 0 || args[0] == "" || args[0][0] == '-' || args[0][0] == '=' {
		return "", nil, nil
	}
	if env == nil {
		env = proc.NewEnv(entries)
	}
	return search(dir, args[0], env), args, env
}

// withEntry returns a copy of the entries, changed as by putenv.
func withEntry(entries []string, entry string) []string {
	name := entry[:strings.IndexByte(entry, '=')+1]
	entries = slices.Clone(entries)
	i := slices.IndexFunc(entries, func(old string) bool { return strings.HasPrefix(old, name) })
	if i < 0 {
		return append(entries, entry)
	}
	entries[i] = entry
	return entries
}

// search returns the first file that execvp would find. If that cannot be run, the caller leaves it all to env.
func search(dir *fd.Dir, name string, env *proc.Env) string {
	if strings.Contains(name, "/") {
		return name
	}
	folders, isSet := valueIn(env, "PATH=")
	if !isSet {
		folders = "/bin:/usr/bin"
	}
	for folder := range strings.SplitSeq(folders, ":") {
		file := name
		if folder != "" {
			file = folder + "/" + name
		}
		var st unix.Stat_t
		if err := unix.Fstatat(dir.Fd(), file, &st, 0); err != unix.ENOENT && err != unix.ENOTDIR {
			return file
		}
	}
	return ""
}

// valueIn takes a name with its equals sign.
func valueIn(env *proc.Env, name string) (value string, isSet bool) {
	for _, entry := range env.Entries() {
		if value, found := strings.CutPrefix(entry, name); found {
			return value, true
		}
	}
	return "", false
}
