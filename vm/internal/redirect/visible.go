package redirect

// What other processes see of the shell's descriptors, in /proc/PID/fd.

import (
	"slices"
	"strings"

	"bysh/runtime/fd"
	"bysh/runtime/proc"
)

// place has the process's descriptors at those numbers, and at any that were moved away, follow the script's.
func (s *Stack) place(numbers []int) {
	s.sh.Files.Place(s, append(numbers, s.moved...)...)
	s.moved = s.moved[:0]
}

// BeforeProgram readies the shell's descriptors for a program that may look at them. It tries again for the real
// numbers that were in use when they were wanted. If the program is sent to /proc, the shell lets go of the program's
// own redirections before it runs; for any other, to do so just after is quicker.
func (s *Stack) BeforeProgram(plan *proc.Plan) {
	if !s.sh.OwnsProcess {
		return
	}
	s.place(nil)
	if slices.ContainsFunc(plan.Args, func(arg string) bool { return strings.Contains(arg, "/proc/") }) {
		plan.Forked = (*afterFork)(s)
	}
}

// afterFork is a Stack as a plan sees it.
type afterFork Stack

// Run undoes the redirections that were only for the child.
func (a *afterFork) Run() {
	s := (*Stack)(a)
	for i := len(s.entries) - 1; i >= 0 && (s.entries[i].forChild || s.entries[i].count == 0); i-- {
		s.restore(i)
	}
}

// Covers implements fd.Redirections.
func (s *Stack) Covers(number int) bool {
	return slices.ContainsFunc(s.entries, func(e entry) bool {
		return slices.ContainsFunc(e.saved[:e.count], func(old saved) bool { return old.number == number })
	})
}

// AppendSaved implements fd.Redirections.
func (s *Stack) AppendSaved(files []*fd.File) []*fd.File {
	for _, e := range s.entries {
		for _, old := range e.saved[:e.count] {
			if old.file != nil {
				files = append(files, old.file)
			}
		}
	}
	return files
}
