package fd

import (
	"slices"
	"strconv"
	"sync"
)

// A root is the table that a family of them was derived from, which /proc/$$/fd means in them all.
type root struct {
	mu    sync.Mutex // held to change the table, and by a subshell to look at it
	table *Table
}

func (t *Table) isRoot() bool { return t.root == nil || t.root.table == t }

// lock keeps subshells from looking at t, if any could.
func (t *Table) lock() {
	if t.root != nil && t.root.table == t {
		t.root.mu.Lock()
	}
}

func (t *Table) unlock() {
	if t.root != nil && t.root.table == t {
		t.root.mu.Unlock()
	}
}

// KeepShowing has /proc/$$/fd go on showing old, which may be nil, at number n. It is for a redirection that bash
// makes only after it has forked. The caller keeps its reference to old until StopShowing.
func (t *Table) KeepShowing(n int, old *File) {
	t.lock()
	t.shown = append(t.shown, entry{n, old})
	t.unlock()
}

// StopShowing undoes the latest count calls of KeepShowing.
func (t *Table) StopShowing(count int) {
	t.lock()
	t.shown = t.shown[:len(t.shown)-count]
	t.unlock()
}

// A view is a folder of descriptors: /proc/self/fd or, with ofRoot, /proc/$$/fd.
type view struct {
	table  *Table // of the shell that is looking
	ofRoot bool
}

// enter returns the table that is seen, which stays as it is until its unlock.
func (v view) enter() *Table {
	t := v.table
	if v.ofRoot && t.root != nil {
		t = t.root.table
	}
	t.lock()
	return t
}

func (v view) fileIn(t *Table, n int) *File {
	i := slices.IndexFunc(t.shown, func(e entry) bool { return e.number == n })
	if v.ofRoot && i >= 0 {
		return t.shown[i].file
	}
	return t.Get(n)
}

// hold returns the file at number n, with a reference, or nil.
func (v view) hold(n int) *File {
	t := v.enter()
	defer t.unlock()
	return v.fileIn(t, n).Retain()
}

func (v view) names() (names []string) {
	t := v.enter()
	defer t.unlock()
	var numbers []int
	for n := range t.all {
		numbers = append(numbers, n)
	}
	for _, e := range t.shown {
		numbers = append(numbers, e.number)
	}
	numbers = slices.DeleteFunc(numbers, func(n int) bool { return v.fileIn(t, n) == nil })
	if t == v.table { // a process that lists its own folder sees the descriptor that it does so with
		numbers = append(numbers, t.FreeFrom(0))
	}
	slices.Sort(numbers)
	for _, n := range slices.Compact(numbers) {
		names = append(names, strconv.Itoa(n))
	}
	return names
}
