// Package session is the interactive shell.
package session

import (
	"bysh/runtime"
	"bysh/runtime/proc"
	"bysh/vm"
)

// Session is the shell's runtime.Front. The zero value is ready, and costs nothing until it is used.
type Session struct {
	m *vm.Machine
}

// Begin prepares an interactive shell, before its start-up files are read.
func (s *Session) Begin(m *vm.Machine) { s.m = m }

// Converse prompts for commands and runs them until the shell exits.
func (s *Session) Converse() {
	sh := s.m.Shell()
	s.m.RunLines(func(continued bool) (string, bool) {
		name := "PS1"
		if continued {
			name = "PS2"
		}
		sh.Warn(sh.Prompt(sh.Lookup(name).String()))
		line, _ := sh.Files.Get(0).ReadUntil(nil, '\n', 0, nil)
		return string(line), len(line) > 0
	})
}

// Record returns a reader of a script's lines that adds them to the history while set -o history is on.
func (s *Session) Record(m *vm.Machine, readLine func(bool) (string, bool)) func(bool) (string, bool) {
	return readLine
}

// End runs last, for every shell. The signal is the one that it is dying of, if any.
func (s *Session) End(signal proc.Signal) {}

// Builtin implements runtime.Front.
func (s *Session) Builtin(sh *runtime.Shell, args []string) int { return sh.Fail("not available") }

// HistoryNumber implements runtime.Front.
func (s *Session) HistoryNumber(*runtime.Shell) int { return 1 }

// CommandNumber implements runtime.Front.
func (s *Session) CommandNumber() int { return 1 }
