package main

import (
	"io"
	"strings"
	"syscall"

	"golang.org/x/sys/unix"

	"bysh/cmd/internal/session"
	"bysh/runtime"
	"bysh/runtime/fd"
	"bysh/runtime/text"
	"bysh/token"
	"bysh/vm"
)

// runFile runs a script. A regular file is read whole; a pipe or a terminal, a line at a time.
func runFile(m *vm.Machine, name string) {
	sh := m.Shell()
	path := findScript(sh, name)
	var st unix.Stat_t
	if sh.Dir.Stat(path, &st, &sh.Files) == nil && st.Mode&unix.S_IFMT != unix.S_IFREG && !sh.IsDirectory(path) {
		if file, err := sh.Open(path, unix.O_RDONLY); err == nil {
			file.SetAside()
			sh.Script = path
			m.RunLines(linesOf(m, func() *fd.File { return file }))
			return
		}
	}
	content, status := readScript(sh, path)
	if sh.Status = status; status == 0 {
		sh.Script = path
		runContent(m, content)
	}
}

// runContent runs a script a line at a time if it may turn the history on, because the history is made of lines.
func runContent(m *vm.Machine, content string) {
	sh := m.Shell()
	front, ok := sh.Front.(*session.Session)
	if !ok || sh.Is(runtime.Interactive) || !sh.Is(runtime.History) && !strings.Contains(content, "o history") {
		m.RunScript(content)
		return
	}
	file := fd.Text(content)
	defer file.Release()
	m.RunLines(front.Record(m, linesOf(m, func() *fd.File { return file })))
}

// findScript looks in PATH for a name that is not in the working directory.
func findScript(sh *runtime.Shell, name string) string {
	if !strings.Contains(name, "/") && (sh.Dialect.ScriptsOnPathFirst || sh.Dir.Access(name, unix.F_OK, nil) != nil) {
		for path := range sh.Candidates(name, sh.Path()) {
			return path
		}
	}
	return name
}

func readScript(sh *runtime.Shell, path string) (content string, status int) {
	content, err := sh.ReadFile(path)
	switch {
	case err == syscall.ENOENT:
		complain(sh.Invocation, path, text.Errno(err))
		return "", 127
	case err == syscall.EISDIR:
		complain(path, path, text.Errno(err))
	case err != nil:
		complain(sh.Invocation, path, text.Errno(err))
	case runtime.LooksBinary(content):
		complain(path, path, "cannot execute binary file")
	default:
		return content, 0
	}
	return "", 126
}

// linesOf returns a reader of lines that takes nothing from the file beyond the line, so that the script's commands
// can read the rest. Traps run while it waits.
func linesOf(m *vm.Machine, file func() *fd.File) func(bool) (string, bool) {
	sh := m.Shell()
	wait := &fd.Wait{Interrupt: sh.Interrupter()}
	return func(bool) (string, bool) {
		var line []byte
		for file() != nil && !sh.Unwinding() {
			var err error
			if line, err = file().ReadUntil(line, '\n', 0, wait); err == syscall.EINTR {
				m.Protect(sh.Host.HandleSignals)
				continue
			} else if err != nil && err != io.EOF {
				complain(sh.Invocation, "error reading input file", text.Errno(err))
				sh.ExitWith(2)
			}
			return string(line), len(line) > 0
		}
		return "", false
	}
}

// wholeSource returns all of the source, for showing it.
func (inv *invocation) wholeSource(sh *runtime.Shell) (source string, status int) {
	switch inv.source {
	case fromString:
		return inv.command, 0
	case fromFile:
		source, status = readScript(sh, findScript(sh, inv.name))
		return token.Decode(source), status
	}
	content, err := sh.Files.Get(0).ReadAll(nil, nil)
	if err != nil {
		complain(sh.Invocation, "error reading input file", text.Errno(err))
		return "", 2
	}
	return token.Decode(string(content)), 0
}
