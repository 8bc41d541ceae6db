package parser

// slab hands out values from chunks that grow, so that a short command pays for little and a long one seldom.
type slab[T any] struct {
	chunk   []T
	used    int32 // of chunk
	earlier int32 // how many values the chunks before this one gave
	others  *chunks[T]
}

// chunks are those of a slab that are large enough to be worth using again.
type chunks[T any] struct {
	full  [][]T // the ones before the present chunk, each cut to what it gave
	spare [][]T
}

const (
	leastKeptChunk = 27
	largestChunk   = 128
)

func (s *slab[T]) new() *T {
	if int(s.used) == len(s.chunk) {
		s.grow(1)
	}
	s.used++
	return &s.chunk[s.used-1]
}

func (s *slab[T]) grow(need int) {
	if s.others == nil && len(s.chunk) >= leastKeptChunk {
		s.others = new(chunks[T])
	}
	if s.others != nil {
		s.others.full = append(s.others.full, s.chunk[:s.used])
	}
	s.earlier += s.used
	s.chunk, s.used = s.nextChunk(need), 0
}

func (s *slab[T]) nextChunk(need int) []T {
	if s.others != nil && len(s.others.spare) > 0 {
		chunk := pop(&s.others.spare)
		if len(chunk) >= need {
			return chunk
		}
	}
	return make([]T, max(need, min(3*len(s.chunk), largestChunk)))
}

func pop[T any](stack *[]T) T {
	top := len(*stack) - 1
	value := (*stack)[top]
	*stack = (*stack)[:top]
	return value
}

// copyOf returns a lasting copy of values, or nil if there are none.
func (s *slab[T]) copyOf(values []T) []T {
	if len(values) == 0 {
		return nil
	}
	if int(s.used)+len(values) > len(s.chunk) {
		s.grow(len(values))
	}
	end := int(s.used) + len(values)
	kept := s.chunk[s.used:end:end]
	s.used = int32(end)
	for i := range kept {
		kept[i] = values[i]
	}
	return kept
}

// popFrom moves what lies above base on a scratch stack into the slab.
func (s *slab[T]) popFrom(stack *[]T, base int) []T {
	kept := s.copyOf((*stack)[base:])
	*stack = (*stack)[:base]
	return kept
}

func (s *slab[T]) mark() int32 { return s.earlier + s.used }

// release takes back the values given since mark, except those in small chunks that have been outgrown.
func (s *slab[T]) release(mark int32) {
	if mark != s.earlier+s.used {
		s.rewind(mark)
	}
}

func (s *slab[T]) rewind(mark int32) {
	for mark < s.earlier && s.others != nil && len(s.others.full) > 0 {
		clear(s.chunk[:s.used])
		s.others.spare = append(s.others.spare, s.chunk)
		previous := pop(&s.others.full)
		s.chunk, s.used = previous[:cap(previous)], int32(len(previous))
		s.earlier -= s.used
	}
	keep := max(mark-s.earlier, 0)
	clear(s.chunk[keep:s.used])
	s.used, s.earlier = keep, mark-keep
}
