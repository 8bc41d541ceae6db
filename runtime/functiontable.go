package runtime

import (
	"slices"

	"bysh/runtime/vars"
)

// functionTable holds a shell's functions at the slots of their names. The zero value is empty.
type functionTable struct {
	bySlot []*Function
	shared bool
}

// at returns the function in a slot, or nil.
func (t *functionTable) at(slot vars.Slot) *Function {
	if uint(slot) < uint(len(t.bySlot)) {
		return t.bySlot[slot]
	}
	return nil
}

// all yields the functions in the order of their slots.
func (t *functionTable) all(yield func(*Function) bool) {
	for _, f := range t.bySlot {
		if f != nil && !yield(f) {
			return
		}
	}
}

// list returns the functions in a new slice, in the order of their slots.
func (t *functionTable) list() []*Function {
	return slices.DeleteFunc(slices.Clone(t.bySlot), func(f *Function) bool { return f == nil })
}

// set puts a function, or nil, in a slot.
func (t *functionTable) set(slot vars.Slot, f *Function) {
	if t.shared {
		t.bySlot, t.shared = slices.Clone(t.bySlot), false
	}
	for int(slot) >= len(t.bySlot) {
		t.bySlot = append(t.bySlot, nil)
	}
	t.bySlot[slot] = f
}

// share says that another shell holds the same table, so it must be copied before the next change.
func (t *functionTable) share() { t.shared = true }
