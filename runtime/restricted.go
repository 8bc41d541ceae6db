package runtime

// What a restricted shell may not change. The code that changes a variable or the PATH cache asks here, so the rules
// hold for every builtin and expansion that leads there.

import (
	"errors"
	"slices"
	"strings"

	"bysh/runtime/vars"
)

// lockedSlots returns the variables through which a restricted shell could reach other files, and those that they
// refer to if they are namerefs.
func (sh *Shell) lockedSlots() (slots []vars.Slot) {
	for _, name := range [...]string{"PATH", "SHELL", "ENV", "BASH_ENV", "HISTFILE"} {
		slots = append(slots, sh.Slot(name))
	}
	for i := 0; i < len(slots); i++ {
		for v := sh.Vars.At(slots[i]); v != nil; v = v.Outer() {
			name, _, isName := SplitSubscript(v.Value().String())
			if v.Attrs&vars.Nameref != 0 && isName && !slices.Contains(slots, sh.Slot(name)) {
				slots = append(slots, sh.Slot(name))
			}
		}
	}
	return slots
}

// lockVariables makes them read-only in every scope, since a hidden one comes back when its function returns.
func (sh *Shell) lockVariables() {
	for _, slot := range sh.lockedSlots() {
		sh.Vars.Global(slot) // in a subshell, this copies the hidden variables that are still the parent's
		for v := sh.Vars.At(slot); v != nil; v = v.Outer() {
			v.Attrs |= vars.ReadOnly
		}
	}
}

// isLocked reports whether a variable is kept even from what an ordinary read-only one allows: being hidden by a
// local one, or removed by the shell itself.
func (sh *Shell) isLocked(slot vars.Slot) bool {
	return sh.Is(Restricted) && slices.Contains(sh.lockedSlots(), slot)
}

// checkHashable says why a script may not put the path in the PATH cache, if it may not.
func (sh *Shell) checkHashable(path string) error {
	switch {
	case !sh.Is(Restricted):
	case strings.Contains(path, "/"):
		return errors.New("restricted")
	case !sh.IsExecutable(sh.SearchPath(path, sh.Path())):
		return errors.New("not found")
	}
	return nil
}

// isConfinedToPath reports whether an entry of the PATH cache means the program of that name on PATH, which is the one
// that was checked. As a path, it would lead to a file in the working directory.
func (sh *Shell) isConfinedToPath(hashed string) bool {
	return sh.Is(Restricted) && !strings.Contains(hashed, "/")
}

// importsCode reports whether functions and options are taken from the environment.
func (sh *Shell) importsCode() bool { return !sh.Is(Privileged) && !sh.Has(RestrictedShell) }
