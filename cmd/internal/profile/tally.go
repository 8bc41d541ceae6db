package profile

import (
	"golang.org/x/sys/unix"

	"bysh/runtime/snapshot"
)

// tally is what has been recorded, in a form that can pass between processes. A line or a chain may be in it many times.
type tally struct {
	lines     []lineCost
	chains    []chainCost
	utilities []attemptCount
	files     []string // the full path of each that was run
	source    string   // of the main script, if it is not in a file
	finished  bool     // it is the main shell's
}

type position struct {
	path string
	line int32
}

type lineCost struct {
	position
	cost
}

// callee is a function, a sourced file or the main script.
type callee struct {
	name, path string
	line       int32
	isFunction bool
}

// chainCost is the cost of the last of a chain of calls, without what that called in turn.
type chainCost struct {
	chain []callee
	cost
}

func (t *tally) transfer(c *snapshot.Codec) {
	transferCost := func(spent *cost) {
		snapshot.Number(c, &spent.count)
		snapshot.Number(c, &spent.own)
		snapshot.Number(c, &spent.waiting)
	}
	c.String(&t.source)
	c.Strings(&t.files)
	snapshot.Slice(c, &t.utilities, func(u *attemptCount) {
		c.String(&u.name, &u.reason)
		snapshot.Number(c, &u.count)
	})
	snapshot.Slice(c, &t.lines, func(l *lineCost) {
		c.String(&l.path)
		snapshot.Number(c, &l.line)
		transferCost(&l.cost)
	})
	snapshot.Slice(c, &t.chains, func(chain *chainCost) {
		snapshot.Slice(c, &chain.chain, func(called *callee) {
			c.String(&called.name, &called.path)
			snapshot.Number(c, &called.line)
			c.Bool(&called.isFunction)
		})
		transferCost(&chain.cost)
	})
}

// entry returns the tally as the journal holds it.
func (t *tally) entry() string {
	var c snapshot.Codec
	t.transfer(&c)
	return c.Written()
}

// readJournal returns the sum of the entries.
func readJournal(descriptor int) *tally {
	var content []byte
	for piece := make([]byte, 64<<10); ; {
		n, err := unix.Pread(descriptor, piece, int64(len(content)))
		if n <= 0 && err != unix.EINTR {
			break
		}
		content = append(content, piece[:max(n, 0)]...)
	}
	total := new(tally)
	// Every entry takes at least a byte, so the count also ends the reading of a damaged journal.
	for c, left := snapshot.Reading(string(content)), len(content); left > 0 && !c.Complete(); left-- {
		var t tally
		t.transfer(c)
		total.utilities = append(total.utilities, t.utilities...)
		total.lines, total.chains = append(total.lines, t.lines...), append(total.chains, t.chains...)
		total.files, total.source = append(total.files, t.files...), total.source+t.source
	}
	return total
}

func (t *tally) byLine() map[position]cost {
	sums := map[position]cost{}
	for _, l := range t.lines {
		addTo(sums, l.position, l.cost)
	}
	return sums
}

// byCallee returns what each has used itself, and that with all it has called.
func (t *tally) byCallee() (alone, inclusive map[callee]cost) {
	alone, inclusive = map[callee]cost{}, map[callee]cost{}
	seen := map[callee]bool{}
	for _, c := range t.chains {
		clear(seen)
		for i, called := range c.chain {
			if i == len(c.chain)-1 {
				addTo(alone, called, c.cost)
			}
			if !seen[called] { // a recursive function must not count its time twice
				seen[called] = true
				addTo(inclusive, called, c.cost)
			}
		}
	}
	return alone, inclusive
}

func addTo[K comparable](sums map[K]cost, key K, spent cost) {
	spent.add(sums[key])
	sums[key] = spent
}
