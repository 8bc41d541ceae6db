package regex

import (
	"slices"
	"strings"

	"bysh/runtime/internal/charset"
)

// A Searcher matches Exact expressions against one text after another, with the same memory and one budget.
// Once Err is set, its results mean nothing.
type Searcher struct {
	// Budget is the work that is left. A step is about the time that it takes to look at one byte.
	Budget int
	Err    error

	spans, slots []int
	choices      []choice
}

// The steps for beginning a search, and for each position where a match is tried.
const (
	searchCost = 8
	startCost  = 8
)

// Spend takes steps from the budget, and reports whether the work may go on.
func (s *Searcher) Spend(steps int) bool {
	if s.Budget -= steps; s.Budget < 0 && s.Err == nil {
		s.Err = errSlow
	}
	return s.Err == nil
}

// Matches reports whether there is a match anywhere in text.
func (s *Searcher) Matches(e *Exact, text string) bool { return s.search(e, text, 0, true) }

// Find looks for the leftmost-longest match that starts at from or later. Assertions see the text before it too.
// The first search in a text must be from 0.
func (s *Searcher) Find(e *Exact, text string, from int) bool { return s.search(e, text, from, false) }

// Span returns where Find found a group, or the match for group 0. A group that took no part is empty.
func (s *Searcher) Span(group int) (start, end int) {
	if s.spans[2*group] < 0 {
		return 0, 0
	}
	return s.spans[2*group], s.spans[2*group+1]
}

func (s *Searcher) search(e *Exact, text string, from int, hasty bool) bool {
	skip := strings.Index(text[from:], e.required)
	if skip < 0 {
		s.Spend(searchCost + (len(text)-from)/16)
		return false
	}
	if from == 0 && !e.knowText(text) && s.Err == nil {
		s.Err = errText
	}
	if !s.Spend(searchCost + skip/16) {
		return false
	}
	if e.isLiteral {
		s.spans = append(s.spans[:0], from+skip, from+skip+len(e.required))
		return true
	}
	size := 2 * (e.program.groups + 1)
	s.spans, s.slots = slices.Grow(s.spans[:0], size)[:size], slices.Grow(s.slots[:0], size)[:size]
	m := matcher{Regexp: &e.program, text: text, best: s.spans, budget: s.Budget, hasty: hasty}
	found := s.tryEachStart(&m, from, e.triesOnce)
	return s.Spend(s.Budget-m.budget) && found
}

func (s *Searcher) tryEachStart(m *matcher, from int, once bool) (found bool) {
	for {
		start := from
		if !once {
			start = m.nextStart(from)
		}
		if start < 0 {
			m.budget -= len(m.text) - from
			return false
		}
		m.budget -= startCost + start - from
		for i := range s.slots {
			s.slots[i] = -1
		}
		s.slots[0] = start
		s.choices, found = m.try(s.slots, s.choices[:0])
		if found || once || m.budget < 0 || start == len(m.text) {
			return found
		}
		_, size := charset.First(m.text[start:], m.multibyte)
		from = start + size
	}
}
