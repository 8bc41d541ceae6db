package program

import (
	"strings"
	"syscall"

	"golang.org/x/sys/unix"

	"bysh/runtime"
	"bysh/runtime/proc"
	"bysh/runtime/text"
	"bysh/vm/internal/forking"
	"bysh/vm/internal/hint"
)

// NotFound says that a name is no command, and returns the status.
func NotFound(sh *runtime.Shell, name string) int {
	words := sh.Dialect.Wording()
	if words.SpeaksOfFile(sh.Path()) {
		return CannotRun(sh, name, name, syscall.ENOENT)
	}
	shown := name
	if quoted := sh.Locale.QuoteSingle(name); strings.HasPrefix(quoted, "$'") {
		shown = quoted
	}
	sh.Error(shown, "command not found"+hint.Lookalike(name))
	hint.SuggestCommand(sh, name)
	return words.CannotRunStatus(syscall.ENOENT)
}

// CannotRun says why the file that was found for a name did not start, and returns the status.
func CannotRun(sh *runtime.Shell, name, path string, err error) int {
	if forking.IsRefusal(err) {
		return CannotFork(sh, err).Code
	}
	words := sh.Dialect.Wording()
	sh.Error(words.CannotRun(name, err, explain(sh, path, err))...)
	return words.CannotRunStatus(err)
}

// explain returns bash's message, which looks at the file to say more than the errno does.
func explain(sh *runtime.Shell, path string, err error) []string {
	var st unix.Stat_t
	exists := sh.Dir.Stat(path, &st, &sh.Files) == nil
	switch {
	case IsScript(sh, path, err):
		return []string{path, "has no #! line, and no bysh program was given to run it"}
	case err == syscall.ENOEXEC:
		return []string{path, "cannot execute binary file", text.Errno(err)}
	case err == syscall.ENOENT && exists && hasCRLFInterpreter(headOf(sh, path)):
		return []string{path, "cannot execute", "its #! line ends in a carriage return (CRLF line ends); convert the file to LF"}
	case err == syscall.ENOENT && exists:
		return []string{path, "cannot execute", "required file not found"}
	case exists && st.Mode&unix.S_IFMT == unix.S_IFDIR:
		return []string{path, text.Errno(syscall.EISDIR)}
	case err == syscall.ENOMEM:
		return []string{"fork", text.Errno(err)}
	}
	return []string{path, text.Errno(err)}
}

func hasCRLFInterpreter(head string) bool {
	first, _, _ := strings.Cut(head, "\n")
	return strings.HasPrefix(first, "#!") && strings.HasSuffix(first, "\r")
}

// CannotFork says why a subshell got no process, and returns how it ends.
func CannotFork(sh *runtime.Shell, err error) proc.Status {
	if forking.IsRefusal(err) {
		forking.GiveUp(sh, err)
		return proc.Status{State: proc.Done, Code: forking.FailureStatus}
	}
	sh.Error("fork", text.Errno(err))
	return proc.Status{State: proc.Done, Code: 126}
}

// CheckAll looks at each program without starting it. At the first that could not run, it says why and returns the status.
func CheckAll(sh *runtime.Shell, names []string, notFound func(args []string) int) int {
	for _, name := range names {
		path := sh.FindProgram(name)
		if path == "" {
			status := notFound([]string{name})
			if status != 0 {
				return status
			}
			continue
		}
		if sh.IsDirectory(path) {
			return CannotRun(sh, name, name, syscall.EACCES)
		}
		if err := sh.Dir.Access(path, unix.X_OK, nil); err != nil {
			return CannotRun(sh, name, name, err)
		}
	}
	return 0
}
