package compile

import "slices"

// pool hands out zero values from chunks that grow, and takes them all back at once.
type pool[T any] struct {
	chunk []T   // its length is what it has given
	full  [][]T // the chunks before it
	spare [][]T
	size  int // of the next new chunk
}

const largestChunk = 64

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
		p.full = append(p.full, p.chunk)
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
	if len(p.chunk) == 0 && len(p.full) == 0 {
		return
	}
	clear(p.chunk)
	p.chunk = p.chunk[:0]
	for _, chunk := range p.full {
		clear(chunk)
		p.spare = append(p.spare, chunk[:0])
	}
	p.full = p.full[:0]
}

// keep lets go of all that has been given, so that it is never taken back.
func (p *pool[T]) keep() {
	clear(p.full)
	p.chunk, p.full = p.chunk[len(p.chunk):], p.full[:0]
}
