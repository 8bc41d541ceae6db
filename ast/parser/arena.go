package parser

import (
	"bysh/ast"
)

// slab hands out values from chunks that grow, so that a short command pays for little and a long one seldom.
type slab[T any] struct {
	chunk   []T
	used    int32 // of chunk
	earlier int32 // how many values the chunks before this one gave
}

const largestChunk = 256

func (s *slab[T]) new() *T {
	if int(s.used) == len(s.chunk) {
		s.grow(1)
	}
	s.used++
	return &s.chunk[s.used-1]
}

func (s *slab[T]) grow(need int) {
	s.earlier += s.used
	s.chunk, s.used = make([]T, max(need, min(3*len(s.chunk), largestChunk))), 0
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

// release takes back the values given since mark, as far as they lie in the present chunk.
func (s *slab[T]) release(mark int32) {
	if keep := max(mark-s.earlier, 0); keep < s.used {
		clear(s.chunk[keep:s.used])
		s.used = keep
	}
}

// plainWord is the commonest word in one piece.
type plainWord struct {
	word    ast.Word
	parts   [1]ast.Part
	literal ast.Literal
}

// arena has a slab for each common node and slice. The rest come from the heap.
type arena struct {
	plainWords   slab[plainWord]
	words        slab[ast.Word]
	literals     slab[ast.Literal]
	quoteds      slab[ast.Quoted]
	doubleQuotes slab[ast.DoubleQuoted]
	params       slab[ast.Param]
	simples      slab[ast.Simple]
	assigns      slab[ast.Assign]
	redirects    slab[ast.Redirect]
	lists        slab[ast.List]
	andOrs       slab[ast.AndOr]
	ifs          slab[ast.If]
	tests        slab[ast.Test]
	clauses      slab[ast.Clause]
	partSlices   slab[ast.Part]
	wordSlices   slab[*ast.Word]
	assignSlices slab[*ast.Assign]
	commandLists slab[ast.Command]
}

type arenaMark [18]int32

func (a *arena) mark() arenaMark {
	return arenaMark{
		a.plainWords.mark(), a.words.mark(), a.literals.mark(), a.quoteds.mark(), a.doubleQuotes.mark(),
		a.params.mark(), a.simples.mark(), a.assigns.mark(), a.redirects.mark(), a.lists.mark(), a.andOrs.mark(),
		a.ifs.mark(), a.tests.mark(), a.clauses.mark(), a.partSlices.mark(), a.wordSlices.mark(),
		a.assignSlices.mark(), a.commandLists.mark(),
	}
}

func (a *arena) release(m *arenaMark) {
	a.plainWords.release(m[0])
	a.words.release(m[1])
	a.literals.release(m[2])
	a.quoteds.release(m[3])
	a.doubleQuotes.release(m[4])
	a.params.release(m[5])
	a.simples.release(m[6])
	a.assigns.release(m[7])
	a.redirects.release(m[8])
	a.lists.release(m[9])
	a.andOrs.release(m[10])
	a.ifs.release(m[11])
	a.tests.release(m[12])
	a.clauses.release(m[13])
	a.partSlices.release(m[14])
	a.wordSlices.release(m[15])
	a.assignSlices.release(m[16])
	a.commandLists.release(m[17])
}

// renewArena starts afresh now and then. Chunks point into older chunks, so a long script would keep them all,
// and every collection would have to look through them.
func (p *Parser) renewArena() {
	if p.plainWords.mark()+p.words.mark()+p.lists.mark() > 4096 {
		p.arena = arena{}
	}
}

// scratch holds the stacks on which the items of a slice wait until their number is known.
type scratch struct {
	partStack    []ast.Part
	wordStack    []*ast.Word
	commandStack []ast.Command

	firstParts    [4]ast.Part
	firstWords    [6]*ast.Word
	firstCommands [2]ast.Command
}

type heights struct{ parts, words, commands int }

func (s *scratch) init() {
	s.partStack, s.wordStack, s.commandStack = s.firstParts[:0], s.firstWords[:0], s.firstCommands[:0]
}

func (s *scratch) heights() heights {
	return heights{len(s.partStack), len(s.wordStack), len(s.commandStack)}
}

func (s *scratch) cut(h heights) {
	s.partStack, s.wordStack, s.commandStack = s.partStack[:h.parts], s.wordStack[:h.words], s.commandStack[:h.commands]
}
