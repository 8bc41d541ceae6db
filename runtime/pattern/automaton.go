package pattern

import (
	"sync"
	"sync/atomic"

	"bysh/runtime/internal/charset"
)

// An automaton matches a pattern with extended groups by following all its choices at once, so no input makes
// it backtrack. This file builds it, and run.go or small.go runs it.
type automaton struct {
	nodes     []node
	multibyte bool
	forward   *program
	backward  *program // for suffixes; built on first use
	reverse   sync.Once
}

// A program is a set of states that reads text in one direction. State 0 accepts.
type program struct {
	states    []state
	start     int32
	initial   uint64  // the states waiting at the start, in a small program; otherwise 0
	negations []int32 // the states of kind except
	multibyte bool
	backward  bool
	spare     atomic.Pointer[runner] // saves allocating one for each match
}

type stateKind uint8

const (
	accept   stateKind = iota
	oneChar            // reads char
	oneOfSet           // reads a member of set
	anyText            // reads anything and stays, or goes on without reading
	fork               // goes to both next and other without reading
	except             // reads any text that inner does not match
)

type state struct {
	kind        stateKind
	char        rune
	next, other int32
	set         *charset.Set
	inner       *program
	follow      uint64 // in a small program, the states waiting after this one has read
}

func (s *state) reads(c rune) bool {
	if s.kind == oneOfSet {
		return s.set.Has(c)
	}
	return s.kind == anyText || s.char == c
}

// charAt returns the character that p reads after the first read bytes of s.
func (p *program) charAt(s string, read int) (c rune, size int) {
	if p.backward {
		return charset.Last(s[:len(s)-read], p.multibyte)
	}
	return charset.First(s[read:], p.multibyte)
}

func newAutomaton(nodes []node, multibyte bool) *automaton {
	a := &automaton{nodes: nodes, multibyte: multibyte}
	a.forward = newProgram([][]node{a.nodes}, multibyte, false)
	return a
}

func newProgram(choices [][]node, multibyte, backward bool) *program {
	p := &program{states: make([]state, 1, 8), multibyte: multibyte, backward: backward}
	p.start = p.addChoices(choices, 0)
	p.prepareSmall()
	return p
}

func (p *program) add(s state) int32 {
	p.states = append(p.states, s)
	return int32(len(p.states) - 1)
}

// addChoices adds states that match one of the choices and go on to next, and returns the way in.
// States are built from the last to be read to the first, so that each knows its successor.
func (p *program) addChoices(choices [][]node, next int32) (entry int32) {
	for i, nodes := range choices {
		first := next
		for k := range nodes {
			if !p.backward {
				k = len(nodes) - 1 - k
			}
			first = p.addNode(&nodes[k], first)
		}
		if i > 0 {
			first = p.add(state{kind: fork, next: first, other: entry})
		}
		entry = first
	}
	return entry
}

func (p *program) addNode(n *node, next int32) int32 {
	switch n.kind {
	case star:
		return p.add(state{kind: anyText, next: next})
	case exactlyOne:
		return p.addChoices(n.choices, next)
	case zeroOrOne:
		return p.add(state{kind: fork, next: next, other: p.addChoices(n.choices, next)})
	case zeroOrMore, oneOrMore:
		again := p.add(state{kind: fork, next: next})
		body := p.addChoices(n.choices, again)
		p.states[again].other = body
		if n.kind == oneOrMore {
			return body
		}
		return again
	case anyExcept:
		inner := newProgram(n.choices, p.multibyte, p.backward)
		entry := p.add(state{kind: except, next: next, other: int32(len(p.negations)), inner: inner})
		p.negations = append(p.negations, entry)
		return entry
	}
	if n.set != nil {
		return p.add(state{kind: oneOfSet, set: n.set, next: next})
	}
	for text := n.literal; text != ""; {
		var r rune
		var size int
		if p.backward {
			r, size = charset.First(text, p.multibyte)
			text = text[size:]
		} else {
			r, size = charset.Last(text, p.multibyte)
			text = text[:len(text)-size]
		}
		next = p.add(state{kind: oneChar, char: r, next: next})
	}
	return next
}

func (a *automaton) prefix(s string, m mode) int {
	_, end := a.forward.match(s, m)
	return end
}

func (a *automaton) suffix(s string, longest bool) int {
	a.reverse.Do(func() { a.backward = newProgram([][]node{a.nodes}, a.multibyte, true) })
	if _, length := a.backward.match(s, mode{longest: longest}); length >= 0 {
		return len(s) - length
	}
	return -1
}

func (a *automaton) find(s string) (start, end int) {
	if a.forward.initial != 0 {
		if start, end, finished := a.forward.findSmall(s); finished {
			return start, end
		}
	}
	if a.forward.negations == nil {
		return a.forward.match(s, mode{longest: true, anywhere: true})
	}
	// A negation forgets where its match began, so each start gets a run of its own.
	for {
		if length := a.prefix(s[start:], mode{longest: true}); length >= 0 {
			return start, start + length
		}
		if start == len(s) {
			return -1, -1
		}
		_, size := charset.First(s[start:], a.multibyte)
		start += size
	}
}
