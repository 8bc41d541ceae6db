// Package program finds the file that a command names, starts it or becomes it, and says why if it cannot.
// Read program.go first.
package program

import (
	"strconv"
	"strings"
	"syscall"

	"golang.org/x/sys/unix"

	"bysh/runtime"
	"bysh/runtime/proc"
)

// Find returns the file that running name would start, or "".
func Find(sh *runtime.Shell, name string, search runtime.Search) string {
	if search&runtime.StandardPath != 0 && !strings.Contains(name, "/") {
		return sh.SearchPath(name, runtime.DefaultPath)
	}
	return sh.FindProgram(name)
}

// FindAgain searches PATH for a name whose entry in the PATH cache has turned out to be stale. Otherwise it returns "".
func FindAgain(sh *runtime.Shell, name, path string, err error) string {
	if _, hashed := sh.PathCache.Get(name); err != syscall.ENOENT || !hashed || sh.IsExecutable(path) {
		return ""
	}
	fresh := sh.SearchPath(name, sh.Path())
	if fresh != "" {
		sh.PathCache.Set(name, fresh, 1)
	}
	return fresh
}

// Become replaces the process with a program. It returns only on failure.
func Become(sh *runtime.Shell, plan *proc.Plan) error {
	if sh.Jobs != nil {
		sh.Jobs.Terminal.Close()
	}
	sh.Files.Sync()
	return plan.Exec()
}

// IsScript reports whether the kernel refused a file only for lack of a #! line.
func IsScript(sh *runtime.Shell, path string, err error) bool {
	return err == syscall.ENOEXEC && !runtime.LooksBinary(headOf(sh, path))
}

// AsScript returns the plan that has self, the bysh program, run such a file.
func AsScript(sh *runtime.Shell, plan proc.Plan, self string) proc.Plan {
	name := sh.Invocation
	if sh.Has(runtime.RestrictedShell) { // the script is not restricted, as it would be under the name rbash
		name = "bysh"
	}
	plan.Args = append([]string{name, "--", plan.Path}, plan.Args[1:]...)
	plan.Path = self
	return plan
}

// headOf returns the start of a file.
func headOf(sh *runtime.Shell, path string) string {
	f, err := sh.Open(path, unix.O_RDONLY)
	if err != nil {
		return ""
	}
	defer f.Release()
	head := make([]byte, 256)
	n, _ := f.Read(head)
	return string(head[:n])
}

// LowerLevel undoes this shell's share of SHLVL, for a program that takes its place.
func LowerLevel(sh *runtime.Shell) {
	if level, ok := sh.Lookup("SHLVL").Number(); ok && level > 0 && sh.Level == 0 {
		sh.Define("SHLVL", strconv.FormatInt(level-1, 10), 0)
	}
}
