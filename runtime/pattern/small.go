package pattern

import (
	"math/bits"

	"bysh/runtime/internal/charset"
)

// Most programs have at most 64 states and no negation. Their threads fit in the bits of one word, which is
// several times faster than a runner.

// prepareSmall works out, for each state that reads, the states that are waiting once it has read.
func (p *program) prepareSmall() {
	if len(p.states) > 64 || p.negations != nil {
		return
	}
	for id := range p.states {
		switch s := &p.states[id]; s.kind {
		case anyText:
			s.follow = p.reach(int32(id), 0)
		case oneChar, oneOfSet:
			s.follow = p.reach(s.next, 0)
		}
	}
	p.initial = p.reach(p.start, 0)
}

// reach adds to set a state and all that can be reached from it without reading.
func (p *program) reach(id int32, set uint64) uint64 {
	if set&(1<<id) != 0 {
		return set
	}
	set |= 1 << id
	switch s := &p.states[id]; s.kind {
	case fork:
		return p.reach(s.next, p.reach(s.other, set))
	case anyText:
		return p.reach(s.next, set)
	}
	return set
}

// matchSmall returns the length of a match at the near end of s, or -1, and the number of bytes it read.
func (p *program) matchSmall(s string, longest bool) (length, read int) {
	const accepting = 1
	length = -1
	for active := p.initial; ; {
		if active&accepting != 0 {
			if length = read; !longest {
				return length, read
			}
		}
		if active &^= accepting; active == 0 || read == len(s) {
			return length, read
		}
		c, size := p.charAt(s, read)
		read += size
		var next uint64
		for ; active != 0; active &= active - 1 {
			if state := &p.states[bits.TrailingZeros64(active)]; state.follow != 0 && state.reads(c) {
				next |= state.follow
			}
		}
		active = next
	}
}

// findSmall tries each start in turn. It gives up where that would stop being linear.
func (p *program) findSmall(s string) (start, end int, finished bool) {
	for work := 0; work <= 8*start+256; {
		length, read := p.matchSmall(s[start:], true)
		if length >= 0 {
			return start, start + length, true
		}
		if start == len(s) {
			return -1, -1, true
		}
		_, size := charset.First(s[start:], p.multibyte)
		start, work = start+size, work+read
	}
	return -1, -1, false
}
