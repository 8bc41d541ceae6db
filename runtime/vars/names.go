package vars

import "sync"

// Slot is the number of a name. Compiled code holds slots instead of names.
type Slot int32

// Names gives each name a slot. A shell and all its subshells share one, so it only ever grows, under a lock.
type Names struct {
	mu    sync.Mutex
	names []string
	cells []cell // open addressing; a Go map took twice the time and memory on a million names
	arena Arena
}

type cell struct {
	hash uint32
	next Slot // the slot plus one, so that zero is an empty cell
}

// NewNames returns an empty table. It is small, since most shells are one-liners.
func NewNames() *Names {
	room := new(struct {
		Names
		firstNames [16]string
		firstCells [32]cell
	})
	room.names, room.cells = room.firstNames[:0], room.firstCells[:]
	return &room.Names
}

// Slot returns the slot of name, giving it one if it has none.
func (n *Names) Slot(name string) Slot { return n.intern(name).slot }

func (n *Names) intern(name string) named {
	hash := hashName(name)
	n.mu.Lock()
	c := n.probe(name, hash)
	slot := c.next - 1
	if slot < 0 {
		slot = n.add(c, n.arena.Clone(name), hash)
	}
	name = n.names[slot]
	n.mu.Unlock()
	return named{name, slot}
}

// Find returns the slot of name, if it has one.
func (n *Names) Find(name string) (Slot, bool) {
	hash := hashName(name)
	n.mu.Lock()
	slot := n.probe(name, hash).next - 1
	n.mu.Unlock()
	return slot, slot >= 0
}

// Name returns the name that has the slot.
func (n *Names) Name(slot Slot) string { return n.All()[slot] }

// All returns the names, indexed by slot. The caller must not change them.
func (n *Names) All() []string {
	n.mu.Lock()
	defer n.mu.Unlock()
	return n.names
}

func (n *Names) probe(name string, hash uint32) *cell {
	mask := uint32(len(n.cells) - 1)
	for i := hash & mask; ; i = (i + 1) & mask {
		if c := &n.cells[i]; c.next == 0 || c.hash == hash && n.names[c.next-1] == name {
			return c
		}
	}
}

func (n *Names) add(c *cell, name string, hash uint32) Slot {
	n.names = append(roomForOne(n.names), name)
	*c = cell{hash, Slot(len(n.names))}
	if len(n.names)*2 > len(n.cells) {
		n.grow()
	}
	return Slot(len(n.names) - 1)
}

func (n *Names) grow() {
	old := n.cells
	n.cells = make([]cell, 2*len(old))
	mask := uint32(len(n.cells) - 1)
	for _, c := range old {
		if c.next == 0 {
			continue
		}
		i := c.hash & mask
		for n.cells[i].next != 0 {
			i = (i + 1) & mask
		}
		n.cells[i] = c
	}
}

// hashName mixes all but the last character, so that cell_120 to cell_129 share a cache line or two.
func hashName(name string) uint32 {
	if name == "" {
		return 0
	}
	hash := uint32(2166136261)
	for i := range len(name) - 1 {
		hash = (hash ^ uint32(name[i])) * 16777619
	}
	return (hash ^ hash>>15) + uint32(name[len(name)-1])
}

// roomForOne doubles a full slice. Append alone grows a large slice by a quarter, and so copies it five times over.
func roomForOne[T string | Value | entry](s []T) []T {
	if len(s) < cap(s) {
		return s
	}
	return append(make([]T, 0, max(4, 2*len(s))), s...)
}
