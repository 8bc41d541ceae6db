// Package needs works out what a subshell asks of the process it runs in. The compiler has noted the needs of each
// piece of code; this adds those of the functions that it calls, as they are defined now.
package needs

import (
	"strings"

	"bysh/compile"
	"bysh/compile/bytecode"
	"bysh/runtime"
	"bysh/runtime/vars"
	"bysh/vm/internal/lookup"
)

// Set is what a subshell and its functions need.
type Set uint8

const (
	known       Set = 1 << iota
	Process         // it touches something that only a real process has
	Programs        // it may start a program, or run code that cannot be seen
	Signals         // it may send a signal to the shell, and go on when that has died
	Writes          // it may write somewhere other than its standard output
	ProcessList     // it runs ps or its kin
	bits        = iota
)

// Has reports whether the set holds a need.
func (s Set) Has(need Set) bool { return s&need != 0 }

// Of returns the needs of a subshell. The answer is kept with the code until a function changes.
func Of(s *bytecode.Subshell, sh *runtime.Shell, commands *lookup.Table, compiler *compile.Compiler) Set {
	version := sh.FunctionVersion
	if kept := s.Verdict.Load(); kept>>bits == version && Set(kept).Has(known) {
		return Set(kept)
	}
	set := known
	var seen map[vars.Slot]bool
	for pending := []*bytecode.Needs{&s.Needs}; len(pending) > 0; pending = pending[1:] {
		code := pending[0]
		if code.Process || code.Parent {
			set |= Process | Programs
		}
		if code.Unknown {
			set |= Programs
		}
		if code.Signals {
			set |= Signals
		}
		if code.Writes {
			set |= Writes
		}
		for _, slot := range code.Calls {
			name := sh.Symbols.Commands.Name(slot)
			if ListsProcesses(name) {
				set |= ProcessList
			}
			f, b := commands.Find(slot, vars.Str(name))
			switch {
			case f != nil && !seen[slot]:
				if seen == nil {
					seen = map[vars.Slot]bool{}
				}
				seen[slot] = true
				pending = append(pending, &compiler.Body(f.Body.(*bytecode.Function)).Needs)
			case f == nil && (b == nil || !b.Contained):
				set |= Programs
			}
		}
	}
	s.Verdict.Store(version<<bits | uint64(set))
	return set
}

// ListsProcesses reports whether a program shows the processes that are running. Scripts count on finding the other
// stages of its pipeline among them, as in "ps aux | grep -c name".
func ListsProcesses(path string) bool {
	switch path[strings.LastIndexByte(path, '/')+1:] {
	case "ps", "pgrep", "pidof", "pstree", "top", "lsof", "fuser":
		return true
	}
	return false
}
