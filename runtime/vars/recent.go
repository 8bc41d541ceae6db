package vars

// Recent remembers the names that one shell has looked up lately, such as those given to read or held by namerefs.
// It spares them the hash and the lock of Names.
type Recent struct {
	entries  [32]named
	numbered []numbered
}

type named struct {
	name string
	slot Slot
}

// Slot is Names.Slot.
func (r *Recent) Slot(names *Names, name string) Slot {
	if name == "" {
		return names.Slot(name)
	}
	entry := &r.entries[(int(name[0])+int(name[len(name)-1])*7+len(name)*11)%len(r.entries)]
	if entry.name != name {
		*entry = names.intern(name)
	}
	return entry.slot
}

// numbered is the slots of the names that are a prefix and a number, each plus one.
type numbered struct {
	prefix string
	slots  []Slot
}

const maxPrefixes = 8

// Numbered returns where to keep the slot, plus one, of a name such as cell_12; or nil if it is not worth keeping.
// Scripts that have no arrays use such names instead, and this makes them nearly as quick.
func (r *Recent) Numbered(prefix string, n int64) *Slot {
	var family *numbered
	for i := range r.numbered {
		if r.numbered[i].prefix == prefix {
			family = &r.numbered[i]
			break
		}
	}
	if family == nil && len(r.numbered) < maxPrefixes {
		r.numbered = append(r.numbered, numbered{prefix: prefix})
		family = &r.numbered[len(r.numbered)-1]
	}
	if family == nil || uint64(n) > uint64(4*len(family.slots)+4096) {
		return nil
	}
	if int(n) >= len(family.slots) {
		family.slots = append(family.slots, make([]Slot, max(int(n)+1-len(family.slots), len(family.slots)))...)
	}
	return &family.slots[n]
}
