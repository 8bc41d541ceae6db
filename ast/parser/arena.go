package parser

import (
	"bysh/ast"
)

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
	cases        slab[ast.Case]
	clauseSlices slab[*ast.Clause]
}

type arenaMark [20]int32

func (m *arenaMark) simples() int32 { return m[6] }

func (a *arena) mark() arenaMark {
	return arenaMark{
		a.plainWords.mark(), a.words.mark(), a.literals.mark(), a.quoteds.mark(), a.doubleQuotes.mark(),
		a.params.mark(), a.simples.mark(), a.assigns.mark(), a.redirects.mark(), a.lists.mark(), a.andOrs.mark(),
		a.ifs.mark(), a.tests.mark(), a.clauses.mark(), a.partSlices.mark(), a.wordSlices.mark(),
		a.assignSlices.mark(), a.commandLists.mark(), a.cases.mark(), a.clauseSlices.mark(),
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
	a.cases.release(m[18])
	a.clauseSlices.release(m[19])
}

// renewArena starts afresh now and then. Chunks point into older chunks, so a long script would keep them all,
// and every collection would have to look through them.
func (p *Parser) renewArena() {
	if p.plainWords.mark()+p.words.mark()+p.lists.mark() > 4096 {
		p.arena = arena{}
	}
	p.latest = p.arena.mark()
}

// heldTree is a tree that has been discarded, but must last until the next one is.
type heldTree struct {
	arena arena
	start arenaMark
}

// Discard says that nothing refers any more to the tree that Next last returned, so that later trees may take its
// memory. Its strings stay valid, and so does each ast.Function without a Body.
func (p *Parser) Discard() { p.arena.release(&p.latest) }

// DiscardLater is Discard for a tree that must last until the next call of DiscardLater.
func (p *Parser) DiscardLater() {
	if p.held == nil {
		p.held = new(heldTree)
	}
	p.arena, p.held.arena = p.held.arena, p.arena
	p.latest, p.held.start = p.held.start, p.latest
	p.Discard()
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
