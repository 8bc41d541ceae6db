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
	// beneathKept counts the entries that were in force when a later one was made to last.
	// Undoing one of them may bring back a file that has lost its real number.
	beneathKept int
	moved       []int // the numbers that the latest redirections have closed by moving them
}

// entry is what one redirection replaced: one descriptor, two for &> and for a move, or none if it is to last.
type entry struct {
	saved [2]saved
	count int
	// forChild says that bash would have made it after a fork, so that /proc/$$/fd does not show it.
	forChild bool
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
	if e.forChild {
		s.sh.Files.KeepShowing(number, e.saved[e.count].file)
	}
	e.count++
}

// Undo undoes the latest redirection.
func (s *Stack) Undo() {
	last := len(s.entries) - 1
	s.restore(last)
	s.entries = s.entries[:last]
}

// restore puts back what an entry replaced, after which undoing it will change nothing.
func (s *Stack) restore(index int) {
	e := &s.entries[index]
	s.stopShowing(e)
	for i := e.count - 1; i >= 0; i-- {
		s.sh.Files.Set(e.saved[i].number, e.saved[i].file)
	}
	restored := *e
	e.count = 0
	if index < s.beneathKept || len(s.moved) > 0 {
		s.beneathKept = min(s.beneathKept, index)
		s.place(restored.appendNumbers(nil))
	}
}

// Keep makes the latest count redirections permanent, as exec does: undoing them will change nothing.
func (s *Stack) Keep(count int) {
	var few [8]int
	numbers, first := few[:0], len(s.entries)-count
	for i := first; i < len(s.entries); i++ {
		e := &s.entries[i]
		numbers = e.appendNumbers(numbers)
		s.stopShowing(e)
		for _, old := range e.saved[:e.count] {
			old.file.Release()
		}
		e.count = 0
	}
	if s.sh.OwnsProcess {
		s.beneathKept = max(s.beneathKept, first)
		s.place(numbers)
	}
}

func (s *Stack) stopShowing(e *entry) {
	if e.forChild {
		s.sh.Files.StopShowing(e.count)
		e.forChild = false
	}
}

func (e *entry) appendNumbers(numbers []int) []int {
	for _, old := range e.saved[:e.count] {
		numbers = append(numbers, old.number)
	}
	return numbers
}

// KeepAll is Keep for every redirection.
func (s *Stack) KeepAll() { s.Keep(len(s.entries)) }

// PushInput makes a file, whose reference it takes, standard input.
func (s *Stack) PushInput(file *fd.File) {
	s.entries = append(s.entries, entry{})
	s.replace(0, file)
}

// PushOutput does the same for standard output.
func (s *Stack) PushOutput(file *fd.File) {
	s.entries = append(s.entries, entry{})
	s.replace(1, file)
}

// RedirectsInput reports whether standard input is redirected.
func (s *Stack) RedirectsInput() bool {
	return slices.ContainsFunc(s.entries, func(e entry) bool { return e.count == 1 && e.saved[0].number == 0 })
}
