// Package redirect makes redirections in a shell's table of descriptors, and undoes them.
// Read stack.go first, then apply.go.
package redirect

import (
	"slices"

	"bysh/runtime"
	"bysh/runtime/fd"
	"bysh/vm/internal/lookup"
)

// Stack is the redirections in force in one shell, outermost first, each with what it replaced.
type Stack struct {
	sh       *runtime.Shell
	commands *lookup.Table
	entries  []entry
}

// entry is what one redirection replaced: one descriptor, two for &> and for a move, or none if it is to last.
type entry struct {
	saved [2]saved
	count int
}

type saved struct {
	number int
	file   *fd.File // nil if it was closed
}

// NewStack returns an empty stack for the shell.
func NewStack(sh *runtime.Shell, commands *lookup.Table) Stack {
	return Stack{sh: sh, commands: commands}
}

// replace puts a file, whose reference it takes, on a descriptor, as part of the latest redirection.
func (s *Stack) replace(number int, file *fd.File) {
	e := &s.entries[len(s.entries)-1]
	e.saved[e.count] = saved{number, s.sh.Files.Swap(number, file)}
	e.count++
}

// Undo undoes the latest redirection.
func (s *Stack) Undo() {
	last := len(s.entries) - 1
	e := &s.entries[last]
	s.entries = s.entries[:last]
	for i := e.count - 1; i >= 0; i-- {
		s.sh.Files.Set(e.saved[i].number, e.saved[i].file)
	}
}

// Keep makes the latest count redirections permanent, as exec does: undoing them will change nothing.
func (s *Stack) Keep(count int) {
	for i := len(s.entries) - count; i < len(s.entries); i++ {
		e := &s.entries[i]
		for _, old := range e.saved[:e.count] {
			old.file.Release()
		}
		e.count = 0
	}
}

// KeepAll is Keep for every redirection.
func (s *Stack) KeepAll() { s.Keep(len(s.entries)) }

// PushInput makes a file, whose reference it takes, standard input.
func (s *Stack) PushInput(file *fd.File) {
	s.entries = append(s.entries, entry{})
	s.replace(0, file)
}

// RedirectsInput reports whether standard input is redirected.
func (s *Stack) RedirectsInput() bool {
	return slices.ContainsFunc(s.entries, func(e entry) bool { return e.count == 1 && e.saved[0].number == 0 })
}
