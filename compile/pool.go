package compile

import "slices"

// pool hands out values from chunks that grow, and takes them all back at once. It does not clear them.
type pool[T any] struct {
	chunk []T   // its length is what it has given
	full  [][]T // the chunks before it
	spare [][]T
	size  int // of the next new chunk
}

const largestChunk = 64

func (p *pool[T]) one() *T {
	if len(p.chunk) == cap(p.chunk) {
		p.grow(1)
	}
	p.chunk = p.chunk[:len(p.chunk)+1]
	return &p.chunk[len(p.chunk)-1]
}

func (p *pool[T]) take(count int) []T {
	if len(p.chunk)+count > cap(p.chunk) {
		p.grow(count)
	}
	start := len(p.chunk)
	p.chunk = p.chunk[:start+count]
	return slices.Clip(p.chunk[start:])
}

func (p *pool[T]) grow(need int) {
	if len(p.chunk) > 0 {
		p.full = append(p.full, p.chunk[:0])
	}
	for len(p.spare) > 0 {
		top := len(p.spare) - 1
		p.chunk, p.spare = p.spare[top], p.spare[:top]
		if cap(p.chunk) >= need {
			return
		}
	}
	p.size = min(2*p.size+2, largestChunk)
	p.chunk = make([]T, 0, max(need, p.size))
}

// copyOf returns a copy of values, or nil if there are none.
func (p *pool[T]) copyOf(values []T) []T {
	if len(values) == 0 {
		return nil
	}
	kept := p.take(len(values))
	copy(kept, values)
	return kept
}

// release takes back all that has been given since the last keep.
func (p *pool[T]) release() {
	p.chunk = p.chunk[:0]
	if len(p.full) > 0 {
		p.spare, p.full = append(p.spare, p.full...), p.full[:0]
	}
}

// keep lets go of all that has been given, so that it is never taken back.
func (p *pool[T]) keep() {
	clear(p.full)
	p.chunk, p.full = p.chunk[len(p.chunk):], p.full[:0]
}
