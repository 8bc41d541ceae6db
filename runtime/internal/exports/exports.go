// Package exports spares the shell from searching its variables each time it starts a program.
// It knows which of them to look at, and keeps the environment that was last made of them.
package exports

import (
	"slices"
	"strings"

	"bysh/runtime/proc"
	"bysh/runtime/vars"
)

// List is every variable that has ever been exported. Whether one still is, its attributes say.
// The zero value is empty.
type List struct {
	slots       []vars.Slot // sorted
	environment *proc.Env
	latest      *proc.Env // outlasts Invalidate
	shared      bool
}

// Reset empties the list, and makes room for n variables.
func (l *List) Reset(n int) { l.slots, l.shared = make([]vars.Slot, 0, n), false }

// Add notes that a variable has been exported.
func (l *List) Add(slot vars.Slot) {
	i, found := slices.BinarySearch(l.slots, slot)
	if found {
		return
	}
	if l.shared {
		l.slots, l.shared = slices.Clone(l.slots), false
	}
	l.slots = slices.Insert(l.slots, i, slot)
}

// Has reports whether a variable has ever been exported.
func (l *List) Has(slot vars.Slot) bool { return slices.Contains(l.slots, slot) }

// Slots returns the variables in order. The slice is only for reading.
func (l *List) Slots() []vars.Slot { return l.slots }

// Environment returns what Keep was given, or nil if the environment must be made again.
func (l *List) Environment() *proc.Env { return l.environment }

// Keep holds on to an environment until Invalidate.
func (l *List) Keep(environment *proc.Env) { l.environment, l.latest = environment, environment }

// LatestValue returns what a variable held in the environment that was last made, or "".
func (l *List) LatestValue(name string) string {
	for _, entry := range l.latest.Entries() {
		if known, value, _ := strings.Cut(entry, "="); known == name {
			return value
		}
	}
	return ""
}

// Invalidate says that something in the environment has changed.
func (l *List) Invalidate() { l.environment = nil }

// Share says that another shell holds the same list, so it must be copied before the next change.
func (l *List) Share() { l.shared = true }
