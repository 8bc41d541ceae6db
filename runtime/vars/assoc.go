package vars

import "slices"

// Assoc is an associative array. Scripts' output depends on the order in which bash lists keys, so this is the same
// kind of table: FNV-1 hashes, chains that grow at the front, and four times the buckets at two keys a bucket.
// A nil Assoc reads as an empty one.
type Assoc struct {
	generation int32
	count      int
	size       int    // the number of buckets that bash would have
	buckets    []link // as many, or fewer while there are few keys
	entries    []entry
	free       link
	keys       Arena
	few        [fewBuckets]link
}

// A link is an index into entries plus one; zero ends a chain.
type link int32

type entry struct {
	key   string
	value Value
	hash  uint32
	next  link
}

// NewAssoc returns an empty table with the given number of buckets, a power of two.
func NewAssoc(buckets int) *Assoc {
	a := &Assoc{size: buckets}
	a.buckets = a.few[:]
	return a
}

// fewBuckets serve until there are twice as many keys, so that a function's "local -A" is cheap.
const fewBuckets = 16

func hashKey(key string) uint32 {
	hash := uint32(2166136261)
	for i := range len(key) {
		hash = hash*16777619 ^ uint32(int8(key[i])) // C's char is signed
	}
	return hash
}

// Len returns the number of keys.
func (a *Assoc) Len() int {
	if a == nil {
		return 0
	}
	return a.count
}

func (a *Assoc) bucket(hash uint32) *link { return &a.buckets[hash&uint32(len(a.buckets)-1)] }

// find returns the link that leads to the key, or the one that ends its chain.
func (a *Assoc) find(key string, hash uint32) *link {
	at := a.bucket(hash)
	for *at != 0 {
		e := &a.entries[*at-1]
		if e.hash == hash && e.key == key {
			break
		}
		at = &e.next
	}
	return at
}

// Get returns the value of a key.
func (a *Assoc) Get(key string) Value {
	if a != nil {
		if at := *a.find(key, hashKey(key)); at != 0 {
			return a.entries[at-1].value
		}
	}
	return Value{}
}

// Set stores the value of a key.
func (a *Assoc) Set(key string, value Value) {
	hash := hashKey(key)
	if at := *a.find(key, hash); at != 0 {
		a.entries[at-1].value = value
		return
	}
	if a.count >= 2*len(a.buckets) {
		a.grow()
	}
	at := a.free
	if at != 0 {
		a.free = a.entries[at-1].next
	} else {
		a.entries = append(roomForOne(a.entries), entry{})
		at = link(len(a.entries))
	}
	head := a.bucket(hash)
	if a.count >= 2*fewBuckets {
		key = a.keys.Clone(key)
	}
	a.entries[at-1] = entry{key, value, hash, *head}
	*head = at
	a.count++
}

func (a *Assoc) grow() {
	if len(a.buckets) < a.size {
		order := a.order(nil)
		a.buckets = make([]link, a.size)
		for _, at := range slices.Backward(order) {
			head := a.bucket(a.entries[at-1].hash)
			a.entries[at-1].next, *head = *head, at
		}
		return
	}
	old := a.buckets
	a.size *= 4
	a.buckets = make([]link, a.size)
	for _, at := range old {
		for at != 0 {
			e := &a.entries[at-1]
			head := a.bucket(e.hash)
			at, e.next, *head = e.next, *head, at
		}
	}
}

// Delete removes a key.
func (a *Assoc) Delete(key string) {
	from := a.find(key, hashKey(key))
	if at := *from; at != 0 {
		*from = a.entries[at-1].next
		a.entries[at-1] = entry{next: a.free}
		a.free = at
		a.count--
	}
}

// All yields the keys and values in bash's order.
func (a *Assoc) All(yield func(string, Value) bool) {
	if a.Len() == 0 {
		return
	}
	var room [2 * fewBuckets]link
	for _, at := range a.order(room[:0]) {
		if e := &a.entries[at-1]; !yield(e.key, e.value) {
			return
		}
	}
}

func (a *Assoc) order(list []link) []link {
	for _, at := range a.buckets {
		for ; at != 0; at = a.entries[at-1].next {
			list = append(list, at)
		}
	}
	if len(a.buckets) < a.size {
		bucket := func(at link) int { return int(a.entries[at-1].hash) & (a.size - 1) }
		slices.SortStableFunc(list, func(x, y link) int { return bucket(x) - bucket(y) })
	}
	return list
}

// Clone returns a copy that shares nothing that can change.
func (a *Assoc) Clone() *Assoc {
	return &Assoc{count: a.count, size: a.size, buckets: slices.Clone(a.buckets), entries: slices.Clone(a.entries), free: a.free}
}

// Buckets returns the number of buckets, on which the order of the keys depends.
func (a *Assoc) Buckets() int { return a.size }
