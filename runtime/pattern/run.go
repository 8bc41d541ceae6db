package pattern

import (
	"math"
	"slices"
)

// mode says which match a run looks for.
type mode struct {
	longest  bool
	anywhere bool // the match may start later than the text does
	hidden   bool // no wildcard may stand at the start
	all      bool // record every end of a match
	nested   bool // the run serves a negation, and may be repeated for each position
}

// A thread is a state that waits for a character, and the position where its match began.
type thread struct {
	state int32
	start int
}

// A runner holds what changes while a program runs. Positions count the bytes read, in either direction.
type runner struct {
	*program
	mode
	text             string
	at               int
	current, waiting []thread
	pending          []int32
	visited          []uint64 // for each state, the step in which it was last entered
	step             uint64
	start, end       int   // of the best match so far
	ends             []int // of all matches, in mode all
	exits            []exits
}

// exits tracks one negation: where the text it has read can end.
type exits struct {
	inner      *runner
	early      []bool        // the positions before from at which it can end
	from       int           // it can end here, and anywhere later
	remembered map[int][]int // inner's ends by start; without it, each level of nesting would multiply the time
}

func (p *program) newRunner() *runner {
	r := &runner{program: p, visited: make([]uint64, len(p.states)), exits: make([]exits, len(p.negations))}
	for i, negation := range p.negations {
		r.exits[i].inner = p.states[negation].inner.newRunner()
	}
	return r
}

// match returns the match that m asks for, or -1, -1.
func (p *program) match(s string, m mode) (start, end int) {
	if p.initial != 0 && !m.anywhere && !m.hidden {
		end, _ = p.matchSmall(s, m.longest)
		return min(0, end), end
	}
	r := p.spare.Swap(nil)
	if r == nil {
		r = p.newRunner()
	}
	r.setText(s)
	r.run(0, m)
	start, end = r.start, r.end
	r.setText("")
	p.spare.Store(r)
	return start, end
}

func (r *runner) setText(s string) {
	r.text = s
	for i := range r.exits {
		r.exits[i].remembered = nil
		r.exits[i].inner.setText(s)
	}
}

func (r *runner) run(from int, m mode) {
	r.mode, r.at, r.start, r.end = m, from, -1, -1
	r.waiting, r.ends = r.waiting[:0], r.ends[:0]
	for i := range r.exits {
		r.exits[i].early, r.exits[i].from = r.exits[i].early[:0], math.MaxInt
	}
	r.step++
	r.enter(r.program.start, from)
	for r.at < len(r.text) && (r.longest || r.end < 0) {
		searching := r.anywhere && r.end < 0
		if len(r.waiting) == 0 && !searching && !r.negating() {
			break
		}
		r.read()
		for i, negation := range r.negations {
			if e := &r.exits[i]; r.at >= e.from || r.at < len(e.early) && e.early[r.at] {
				r.enter(r.states[negation].next, from)
			}
		}
		if searching && r.end < 0 {
			r.enter(r.program.start, r.at)
		}
	}
}

// negating reports whether a negation has been entered, and so may yet end.
func (r *runner) negating() bool {
	for i := range r.exits {
		if r.exits[i].from != math.MaxInt {
			return true
		}
	}
	return false
}

// read moves every thread over one character. Threads stay in order of their starts, so the leftmost wins a state.
func (r *runner) read() {
	c, size := r.charAt(r.text, r.at)
	r.at += size
	r.step++
	r.current, r.waiting = r.waiting, r.current[:0]
	for _, t := range r.current {
		switch s := &r.states[t.state]; {
		case r.end >= 0 && t.start > r.start:
			return
		case s.kind == anyText:
			r.enter(t.state, t.start)
		case s.reads(c):
			r.enter(s.next, t.start)
		}
	}
}

// enter goes to a state, and to all that can be reached from it without reading.
func (r *runner) enter(id int32, start int) {
	literalOnly := r.hidden && r.at == 0
	for {
		if s := &r.states[id]; r.visited[id] != r.step {
			r.visited[id] = r.step
			switch {
			case s.kind == fork:
				r.pending, id = append(r.pending, s.other), s.next
				continue
			case s.kind == accept:
				r.start, r.end = start, r.at
				if r.all {
					r.ends = append(r.ends, r.at)
				}
			case literalOnly && s.kind != oneChar:
			case s.kind == except:
				if r.negate(&r.exits[s.other]) {
					id = s.next
					continue
				}
			default:
				r.waiting = append(r.waiting, thread{id, start})
				if s.kind == anyText {
					id = s.next
					continue
				}
			}
		}
		last := len(r.pending) - 1
		if last < 0 {
			return
		}
		id, r.pending = r.pending[last], r.pending[:last]
	}
}

// negate enters a negation: it notes each position at which the text from here does not match the inner
// pattern, and reports whether this very position is one.
func (r *runner) negate(e *exits) bool {
	if e.from <= r.at {
		return true
	}
	ends, known := e.remembered[r.at]
	if !known {
		e.inner.run(r.at, mode{longest: true, all: true, nested: true})
		ends = e.inner.ends
		if r.nested && len(e.inner.exits) > 0 {
			if e.remembered == nil {
				e.remembered = map[int][]int{}
			}
			e.remembered[r.at] = slices.Clone(ends)
		}
	}
	next := r.at
	for _, end := range ends {
		for ; next < end; next++ {
			if next >= len(e.early) {
				e.early = append(e.early, make([]bool, end-len(e.early))...)
			}
			e.early[next] = true
		}
		next = end + 1
	}
	e.from = min(e.from, next)
	return len(ends) == 0 || ends[0] != r.at
}
