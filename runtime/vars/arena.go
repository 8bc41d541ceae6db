package vars

import (
	"strconv"
	"unsafe"
)

// Arena makes short strings by cutting them from a block, which costs a fraction of an allocation each.
// Blocks are never reused, so the strings live as long as any other.
type Arena struct {
	block []byte
}

// A string keeps its whole block alive, so blocks are small.
const (
	blockSize      = 1024
	maxArenaString = 128
)

// String returns a copy of b.
func (a *Arena) String(b []byte) string {
	if len(b) > maxArenaString || len(b) == 0 {
		return string(b)
	}
	start := a.reserve(len(b))
	a.block = append(a.block, b...)
	return a.from(start)
}

// Clone returns a copy of s, so that keeping it does not keep what s was cut from.
func (a *Arena) Clone(s string) string {
	return a.String(unsafe.Slice(unsafe.StringData(s), len(s)))
}

// Format returns the text of v.
func (a *Arena) Format(v Value) string {
	if v.IsInt() {
		return a.formatInt(v.n)
	}
	return v.Text()
}

func (a *Arena) formatInt(n int64) string {
	if 0 <= n && n < 100 {
		return strconv.Itoa(int(n)) // from a table
	}
	start := a.reserve(len("-9223372036854775808"))
	a.block = strconv.AppendInt(a.block, n, 10)
	return a.from(start)
}

func (a *Arena) reserve(size int) (start int) {
	if cap(a.block)-len(a.block) < size {
		a.block = make([]byte, 0, blockSize)
	}
	return len(a.block)
}

func (a *Arena) from(start int) string {
	return unsafe.String(&a.block[start], len(a.block)-start)
}

// View returns b as a string without copying. It is valid only until b changes.
func View(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }
