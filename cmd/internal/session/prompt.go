package session

// Everything that the shell says of its own accord at the prompt is decided here.

import (
	"bysh/cmd/internal/history"
	"bysh/runtime"
	"bysh/runtime/text"
	"bysh/runtime/vars"
)

// defineDefaults gives values to the variables of an interactive shell that the environment has not set.
func (s *Session) defineDefaults() {
	s.defineDefault("PS1", `\s-\v\$ `)
	s.defineDefault("PS2", "> ")
	s.defineDefault("HISTFILE", s.inHome(history.FileName))
}

func (s *Session) inHome(name string) string { return s.sh.ExpandTilde("") + "/" + name }

func (s *Session) defineDefault(name, value string) {
	if !s.sh.Lookup(name).IsSet() {
		s.sh.Assign(s.sh.Slot(name), vars.Str(value))
	}
}

// prompt returns the prompt for the first line of a command, or for a later one.
func (s *Session) prompt(continued bool) string {
	if continued {
		return s.expandPrompt("PS2")
	}
	return s.expandPrompt("PS1")
}

// expandPrompt falls back on the text as it stands if it cannot be expanded.
func (s *Session) expandPrompt(name string) string {
	prompt := s.variable(name)
	s.aside(func() { prompt = s.sh.PromptNamed(name) })
	return prompt
}

// runPromptCommands runs PROMPT_COMMAND, or each element if it is an array.
func (s *Session) runPromptCommands() {
	sh := s.sh
	if sh.Dialect.NoOwnVariables {
		return
	}
	for _, command := range sh.Locate(sh.Slot("PROMPT_COMMAND")).Var.AppendValues(nil) {
		if !command.IsEmpty() && !sh.Unwinding() {
			s.aside(func() { sh.Host.Eval(command.String()) })
		}
	}
}

func (s *Session) reportNoJobControl(err error) {
	s.sh.Error("cannot set terminal process group (-1)", text.Errno(err))
	s.sh.Error("no job control in this shell")
}

func (s *Session) reportIgnoredEnd() {
	command := "exit"
	if s.sh.Has(runtime.LoginShell) {
		command = "logout"
	}
	s.sh.Warn(`Use "` + command + "\" to leave the shell.\n")
}

func (s *Session) reportTimeout() { s.sh.Warn("\atimed out waiting for input: auto-logout\n") }

// reportUnsaved tells of the first failure to write the history file. Every command would bring another.
func (s *Session) reportUnsaved(err error) {
	if err != nil && !s.unsaved {
		s.unsaved = true
		s.sh.Error("history is not being saved", err.Error())
	}
}
