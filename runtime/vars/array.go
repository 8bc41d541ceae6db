package vars

import (
	"maps"
	"slices"
)

// Array is an indexed array. It is a slice with holes while that wastes little, and a map otherwise.
// A nil Array reads as an empty one.
type Array struct {
	generation int32
	count      int
	dense      []Value // never ends in a hole
	first      int     // dense has only holes before this, as when it serves as a queue
	sparse     map[int64]Value
	last       int64 // the largest index of sparse
}

// Len returns the number of elements.
func (a *Array) Len() int {
	if a == nil {
		return 0
	}
	return a.count
}

// End returns the largest index plus one.
func (a *Array) End() int64 {
	switch {
	case a == nil:
		return 0
	case a.sparse != nil:
		return a.last + 1
	}
	return int64(len(a.dense))
}

// Get returns the element at an index.
func (a *Array) Get(index int64) Value {
	switch {
	case a == nil:
		return Value{}
	case uint64(index) < uint64(len(a.dense)):
		return a.dense[index]
	}
	return a.sparse[index]
}

// Set stores an element at an index that is not negative.
func (a *Array) Set(index int64, value Value) {
	if a.sparse == nil && index > int64(len(a.dense)) && !a.fitsSlice(index) {
		a.toMap()
	}
	if a.sparse != nil {
		a.sparse[index] = value
		a.count, a.last = len(a.sparse), max(a.last, index)
		if a.last < int64(a.count)*4 {
			a.toSlice()
		}
		return
	}
	for int64(len(a.dense)) <= index {
		a.dense = append(roomForOne(a.dense), Value{})
	}
	if !a.dense[index].IsSet() {
		a.count++
		a.first = min(a.first, int(index))
	}
	a.dense[index] = value
}

func (a *Array) fitsSlice(index int64) bool { return index < int64(a.count)*8+1024 }

func (a *Array) toMap() {
	sparse := make(map[int64]Value, a.count)
	for index, value := range a.All {
		sparse[index] = value
	}
	a.last, a.sparse, a.dense, a.first = a.End()-1, sparse, nil, 0
}

func (a *Array) toSlice() {
	a.dense = make([]Value, a.last+1)
	for index, value := range a.sparse {
		a.dense[index] = value
	}
	a.sparse = nil
}

// Delete removes the element at an index.
func (a *Array) Delete(index int64) {
	if !a.Get(index).IsSet() {
		return
	}
	a.count--
	if a.sparse != nil {
		a.deleteSparse(index)
		return
	}
	a.dense[index] = Value{}
	for len(a.dense) > 0 && !a.dense[len(a.dense)-1].IsSet() {
		a.dense = a.dense[:len(a.dense)-1]
	}
	a.first = min(a.first, len(a.dense))
	for a.first < len(a.dense) && !a.dense[a.first].IsSet() {
		a.first++
	}
}

func (a *Array) deleteSparse(index int64) {
	delete(a.sparse, index)
	switch {
	case a.count == 0:
		a.sparse = nil
	case index != a.last:
	case a.sparse[index-1].IsSet():
		a.last--
	default:
		a.last = slices.Max(slices.Collect(maps.Keys(a.sparse)))
	}
}

// All yields the elements in the order of their indexes.
func (a *Array) All(yield func(int64, Value) bool) { a.from(0, yield) }

func (a *Array) from(start int64, yield func(int64, Value) bool) {
	if a == nil {
		return
	}
	for index := max(start, int64(a.first)); index < int64(len(a.dense)); index++ {
		if value := a.dense[index]; value.IsSet() && !yield(index, value) {
			return
		}
	}
	if a.sparse == nil {
		return
	}
	for _, index := range slices.Sorted(maps.Keys(a.sparse)) {
		if index >= start && !yield(index, a.sparse[index]) {
			return
		}
	}
}

// AppendValues appends at most limit elements, from the index start on.
func (a *Array) AppendValues(dst []Value, start int64, limit int) []Value {
	if limit == 0 || start > a.End()-1 { // End wraps round after the largest index of all
		return dst
	}
	if a.count == len(a.dense) {
		rest := a.dense[start:]
		return append(dst, rest[:min(limit, len(rest))]...)
	}
	a.from(start, func(_ int64, value Value) bool {
		dst = append(dst, value)
		limit--
		return limit > 0
	})
	return dst
}

func (a *Array) clone(generation int32) *Array {
	b := *a
	b.generation, b.dense, b.sparse = generation, slices.Clone(a.dense), maps.Clone(a.sparse)
	return &b
}
