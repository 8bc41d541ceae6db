package vars

import "sync/atomic"

// Table holds the variables of one shell or subshell.
//
// A subshell's table starts empty and copies a variable from its parent the first time it is touched. So entering
// a subshell costs nothing per variable, nothing can leak out, and code that holds a *Var never asks who owns it.
// The parent must not run meanwhile, unless it has called Lend.
type Table struct {
	layer
	scopes
	generation int32 // arrays stamped with less belong to another table, and are cloned before a write
	loans      int   // how many of the layers under this one were frozen by Lend
	unused     []Var
	slab       []Var // all of what unused was cut from, kept for the next subshell
}

// A layer is the variables that one table has touched.
type layer struct {
	slots   []*Var
	touched []Slot // recorded only above another layer
	under   *layer
	readers *atomic.Int32 // of a frozen layer: the subshells still running on it
}

// At returns the variable in a slot. The pointer is valid until the next Lend.
func (t *Table) At(slot Slot) *Var {
	if v := t.Touched(slot); v != nil {
		return v
	}
	return t.touch(slot)
}

// Touched is At for a variable that the table has used before, and otherwise nil. Unlike At, it is inlined.
func (t *Table) Touched(slot Slot) *Var {
	if uint(slot) < uint(len(t.slots)) {
		return t.slots[slot]
	}
	return nil
}

// Peek returns the variable in a slot for reading only, without copying it, or nil if there is none.
func (t *Table) Peek(slot Slot) *Var { return t.layer.find(slot) }

func (l *layer) find(slot Slot) *Var {
	for ; l != nil; l = l.under {
		if int(slot) < len(l.slots) && l.slots[slot] != nil {
			return l.slots[slot]
		}
	}
	return nil
}

func (t *Table) touch(slot Slot) *Var {
	if len(t.unused) == 0 {
		t.slab = make([]Var, min(max(16, 2*len(t.slab)), 1024))
		t.unused = t.slab
	}
	v := &t.unused[0]
	t.unused = t.unused[1:]
	if t.under != nil {
		t.touched = append(t.touched, slot)
		if inherited := t.under.find(slot); inherited != nil {
			*v = *inherited
			v.spare = 0
		}
	}
	t.place(slot, v)
	return v
}

func (l *layer) place(slot Slot, v *Var) {
	if int(slot) >= len(l.slots) {
		grown := make([]*Var, max(160, 2*len(l.slots), int(slot)+1))
		copy(grown, l.slots)
		l.slots = grown
	}
	l.slots[slot] = v
}

// Reserve makes room for the variables that a shell starts with.
func (t *Table) Reserve() {
	room := new(struct {
		slots [128]*Var
		vars  [90]Var
	})
	t.slots, t.slab, t.unused = room.slots[:], room.vars[:], room.vars[:]
}

// Inherit makes t, which must be new or Reset, the table of a subshell of parent.
func (t *Table) Inherit(parent *Table) {
	t.under = &parent.layer
	t.generation = parent.generation + 1
	t.depth, t.function = parent.depth, parent.function
}

// Reset empties a subshell's table in time proportional to what it touched, and keeps its storage.
func (t *Table) Reset() {
	t.Reclaim()
	for _, slot := range t.touched {
		t.slots[slot] = nil
	}
	clear(t.slab[:len(t.slab)-len(t.unused)])
	t.touched, t.unused, t.under = t.touched[:0], t.slab, nil
	t.open, t.locals = t.open[:0], t.locals[:0]
}

// Lend makes child the table of a subshell that runs while t goes on changing. The variables as they are now are
// frozen, and both tables copy from them. The child calls done when it has finished reading.
func (t *Table) Lend(child *Table) (done func()) {
	t.Reclaim()
	frozen := t.layer
	frozen.readers = new(atomic.Int32)
	frozen.readers.Store(1)
	t.layer = layer{under: &frozen}
	t.generation++
	t.loans++
	child.Inherit(t)
	child.under = &frozen
	return func() { frozen.readers.Add(-1) }
}

// Reclaim merges t with the layers it froze that nobody reads any more. It reports whether none is left.
func (t *Table) Reclaim() bool {
	for t.loans > 0 && t.under.readers.Load() == 0 {
		merged := *t.under
		t.generation--
		for _, slot := range t.touched {
			v := t.slots[slot]
			v.restamp(t.generation)
			if merged.under != nil && (int(slot) >= len(merged.slots) || merged.slots[slot] == nil) {
				merged.touched = append(merged.touched, slot)
			}
			merged.place(slot, v)
		}
		t.layer = merged
		t.loans--
	}
	return t.loans == 0
}

func (v *Var) restamp(generation int32) {
	for ; v != nil; v = v.outer {
		if v.Array != nil && v.Array.generation > generation {
			v.Array.generation = generation
		}
		if v.Assoc != nil && v.Assoc.generation > generation {
			v.Assoc.generation = generation
		}
	}
}

// OwnArray makes v an indexed array that this table may change. A scalar's value becomes element 0.
func (t *Table) OwnArray(v *Var) *Array {
	if v.Array != nil && v.Array.generation == t.generation {
		return v.Array
	}
	return t.takeArray(v)
}

func (t *Table) takeArray(v *Var) *Array {
	if v.Array == nil {
		first := v.value
		t.NewArray(v, nil)
		if first.IsSet() {
			v.Array.Set(0, first)
		}
	} else if t.Reclaim(); v.Array.generation != t.generation {
		v.Array = v.Array.clone(t.generation)
	}
	return v.Array
}

// NewArray makes v an indexed array of the values, which it keeps.
func (t *Table) NewArray(v *Var, values []Value) *Array {
	v.Store(Value{})
	v.Attrs |= Indexed
	v.Array = &Array{generation: t.generation, dense: values, count: len(values)}
	return v.Array
}

// EmptyArray makes v an empty indexed array, keeping its storage if that is small and this table's own.
func (t *Table) EmptyArray(v *Var) *Array {
	if a := v.Array; a != nil && a.generation == t.generation && cap(a.dense) <= 64 {
		*a = Array{generation: t.generation, dense: a.dense[:0]}
		return a
	}
	return t.NewArray(v, nil)
}

// OwnAssoc makes v an associative array that this table may change. A scalar's value becomes element "0".
func (t *Table) OwnAssoc(v *Var) *Assoc {
	if v.Assoc == nil {
		v.Assoc = NewAssoc(1024)
		if v.value.IsSet() {
			v.Assoc.Set("0", v.value)
		}
		v.Store(Value{})
		v.Attrs |= Associative
	} else if v.Assoc.generation == t.generation {
		return v.Assoc
	} else if t.Reclaim(); v.Assoc.generation != t.generation {
		v.Assoc = v.Assoc.Clone()
	}
	v.Assoc.generation = t.generation
	return v.Assoc
}
