// Package session is the interactive shell. It joins the line editor and the history to a vm.Machine: keys go in,
// and commands come out for the machine to run. Read session.go first, then converse.go, the loop behind the prompt.
package session

import (
	"sync/atomic"
	"syscall"

	"bysh/cmd/internal/editor"
	"bysh/cmd/internal/history"
	"bysh/cmd/internal/inspect"
	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/fd"
	"bysh/runtime/proc"
	"bysh/vm"
)

// Session is the shell's runtime.Front. The zero value is ready, and costs nothing until it is used.
type Session struct {
	m  *vm.Machine // nil unless the session reads the shell's commands
	sh *runtime.Shell

	list     *history.List
	fileSize string // HISTFILESIZE as last applied
	unsaved  bool   // the user has been told that the history file cannot be written

	editor *editor.Editor
	vi     bool // the mode that the editor and set -o last agreed on
	bell   *bell

	completesCommands bool // for read -E, whose Tab works as at the prompt

	commands atomic.Int64 // subshells read it
	entry    entry
	queued   string // the rest of an entry of several lines
	lines    int    // read so far
	ends     int    // ends of input in a row, for IGNOREEOF
}

// Begin prepares an interactive shell, before its start-up files are read.
func (s *Session) Begin(m *vm.Machine) {
	s.m, s.sh = m, m.Shell()
	s.takeTerminal()
	s.guardSignals()
	s.defineDefaults()
	s.measureWindow()
}

// End runs last, for every shell. The signal is the one that it is dying of, if any.
func (s *Session) End(signal proc.Signal) {
	sh := s.sh
	if sh == nil {
		return
	}
	if !sh.Prompting() {
		if signal == 0 {
			s.saveScriptHistory()
		}
		return
	}
	jobs := sh.OwnJobs()
	if signal == syscall.SIGHUP || sh.Has(runtime.HupOnExit) && sh.Has(runtime.LoginShell) {
		jobs.HangUp()
	}
	jobs.EndStopped()
	if s.lines > 0 {
		s.reportUnsaved(s.history().Close())
	}
	jobs.Terminal.Close()
}

// Builtin implements runtime.Front.
func (s *Session) Builtin(sh *runtime.Shell, args []string) int {
	if args[0] == "bind" {
		return s.of(sh).bind(args[1:])
	}
	return s.of(sh).runHistoryBuiltin(args[0], args[1:])
}

// HistoryNumber implements runtime.Front.
func (s *Session) HistoryNumber(sh *runtime.Shell) int {
	list := s.of(sh).history()
	return list.First() + list.Len()
}

// CommandNumber implements runtime.Front.
func (s *Session) CommandNumber() int { return int(s.commands.Load()) + 1 }

// aside runs code that the user has not just entered, and leaves $?, $_ and PIPESTATUS as they were.
func (s *Session) aside(run func()) {
	sh := s.sh
	status, lastArg, pipeStatus, pipeStatuses := sh.Status, sh.LastArg, sh.PipeStatus, sh.PipeStatuses
	if s.m != nil {
		s.m.Protect(run)
	} else {
		run()
	}
	if u := sh.Unwind; u.Kind != runtime.Exit && u.Signal == 0 {
		sh.Unwind = runtime.Unwind{}
		sh.Status, sh.LastArg, sh.PipeStatus, sh.PipeStatuses = status, lastArg, pipeStatus, pipeStatuses
	}
}

func (s *Session) variable(name string) string { return s.sh.Lookup(name).String() }

// kernelPath returns the path by which package os reaches a file that the script has named,
// or "" for a descriptor that is closed. A subshell's directory is not the process's, nor is its /dev/stdout.
func (s *Session) kernelPath(name string) string {
	sh := s.sh
	fd.StartPoller() // package os would
	path, err := sh.Dir.KernelPath(name, &sh.Files)
	switch {
	case err != nil:
		return ""
	case path == "" || path[0] == '/' || sh.OwnsProcess:
		return path
	}
	return sh.Cwd + "/" + path
}

// descriptor writes to one of the script's descriptors.
type descriptor struct {
	sh     *runtime.Shell
	number int
}

func (d descriptor) Write(p []byte) (int, error) {
	file := d.sh.Files.Get(d.number)
	if file == nil {
		return 0, syscall.EBADF
	}
	if err := file.Write(p); err != nil {
		return 0, err
	}
	return len(p), nil
}

func (s *Session) messagePrefix() string { return s.sh.Where(s.sh.Host.Line()) }

// Fresh returns the Front of a script that runs inside this shell's process.
func (*Session) Fresh() runtime.Front { return new(Session) }

// ListCode is set -o disasm.
func (*Session) ListCode(sh *runtime.Shell, code *bytecode.Code, from int32) {
	inspect.Announce(sh, code, from)
}
