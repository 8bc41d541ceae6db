package session

// A subshell, in this process or another, sees the history and the key bindings but must not change its parent's.
// Variables behave just so. The session therefore keeps a copy of both in variables that no script can name,
// and a subshell gets a session of its own, made from that copy.

import (
	"io"
	"slices"
	"strings"

	"bysh/runtime"
	"bysh/runtime/vars"
)

const (
	sharedEntries  = "history entries"
	sharedPosition = "history position"
	sharedBindings = "key bindings" // the calls of bind so far, each ended by callEnd

	argumentEnd = "\x00"
	callEnd     = "\x00\x01\x00"
)

// of returns the session that serves a shell.
func (s *Session) of(sh *runtime.Shell) *Session {
	if !sh.OwnsProcess || s.sh != nil && s.sh != sh {
		return &Session{sh: sh}
	}
	s.sh = sh
	return s
}

func (s *Session) share(name, value string) {
	s.sh.Vars.Global(s.sh.Slot(name)).Store(vars.Str(value))
}

func (s *Session) shareHistory() {
	entries, position := s.history().Export()
	s.share(sharedEntries, entries)
	s.share(sharedPosition, position)
}

func (s *Session) inheritHistory() {
	if position := s.variable(sharedPosition); position != "" {
		s.list.Import(s.variable(sharedEntries), position)
	}
}

// shareBinding adds a call of bind. A repeat only moves to the end, since some prompts bind keys every time.
func (s *Session) shareBinding(args []string) {
	call := strings.Join(args, argumentEnd) + callEnd
	calls := slices.DeleteFunc(strings.SplitAfter(s.variable(sharedBindings), callEnd), func(c string) bool { return c == call })
	s.share(sharedBindings, strings.Join(calls, "")+call)
}

func (s *Session) inheritBindings() {
	for call := range strings.SplitSeq(s.variable(sharedBindings), callEnd) {
		if call != "" {
			s.editor.Bind(strings.Split(call, argumentEnd), io.Discard, io.Discard, "")
		}
	}
}
