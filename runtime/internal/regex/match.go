package regex

import (
	"slices"
	"strings"
	"unicode/utf8"

	"bysh/runtime/internal/charset"
)

// Match looks for the leftmost-longest match in s. If there is one, it appends to spans the start and end of
// the match and then of each group, with -1 for a group that took no part. Among matches of equal length it
// prefers, as glibc does, earlier alternatives and longer repeats.
func (r *Regexp) Match(s string, spans []int) ([]int, bool) {
	size := 2 * (r.groups + 1)
	out := slices.Grow(spans, size)[:len(spans)+size]
	m := matcher{Regexp: r, text: s, best: out[len(spans):], budget: 64 + len(r.code) + 8*len(s)}
	found := m.search()
	if m.budget < 0 {
		m.memo, m.budget = newMemo(r, len(s)), unbounded
		found = m.search()
	}
	if !found {
		return out[:len(spans)], false
	}
	return out, true
}

// A matcher is one call of Match. It first tries without a memo, and gives up when the budget runs out.
type matcher struct {
	*Regexp
	text   string
	best   []int
	budget int
	memo   *memo
	hasty  bool // any match will do, not only the longest
}

// A choice is something to go back to: going on at pc, from each position between at and floor in turn.
// A negative pc instead puts at back into the capture slot -pc.
type choice struct {
	pc, at, floor int
}

func (m *matcher) search() bool {
	var slotBuffer [20]int
	var choiceBuffer [12]choice
	slots, choices := slotBuffer[:], choiceBuffer[:0]
	if len(m.best) > len(slots) {
		slots = make([]int, len(m.best))
	}
	slots = slots[:len(m.best)]
	for start := 0; ; {
		if start = m.nextStart(start); start < 0 {
			return false
		}
		for i := range slots {
			slots[i] = -1
		}
		slots[0] = start
		var found bool
		choices, found = m.try(slots, choices[:0])
		if found || m.anchored || m.budget < 0 || start == len(m.text) {
			return found
		}
		_, size := charset.First(m.text[start:], m.multibyte)
		start += size
	}
}

// nextStart skips the positions where no match can start, and returns -1 if that is all of them.
func (m *matcher) nextStart(at int) int {
	s, ahead := m.text, &m.code[0].ahead
	if m.prefix != "" {
		if skip := strings.Index(s[at:], m.prefix); skip >= 0 {
			return at + skip
		}
		return -1
	}
	for !ahead.allows(s, at) {
		if m.anchored || at == len(s) {
			return -1
		}
		_, size := charset.First(s[at:], m.multibyte)
		at += size
	}
	return at
}

// try follows every path from the position in slots[0], and keeps the first of the longest in m.best.
// It returns the stack of choices so that its memory can be used again.
func (m *matcher) try(slots []int, choices []choice) (_ []choice, found bool) {
	code, s := m.code, m.text
	pc, at := 0, slots[0]
	for {
		in := &code[pc]
		pc++
		switch in.op {
		case opLiteral:
			if at < len(s) && s[at] == in.text[0] && (len(in.text) == 1 || strings.HasPrefix(s[at:], in.text)) {
				at += len(in.text)
				continue
			}
		case opRun:
			var floor int
			if floor, at = m.run(in, at, slots); at < 0 {
				break
			}
			if in.givesBack && at > floor {
				choices = append(choices, choice{pc, at - 1, floor})
			}
			continue
		case opFork:
			if m.budget--; m.budget < 0 {
				return choices, false
			}
			if m.memo != nil && m.memo.visit(in.branch, at, slots) {
				break
			}
			if !code[pc].ahead.allows(s, at) {
				pc = in.target
			} else if code[in.target].ahead.allows(s, at) {
				choices = append(choices, choice{in.target, at, -1})
			}
			continue
		case opJump:
			pc = in.target
			continue
		case opSave:
			if len(choices) > 0 {
				choices = append(choices, choice{pc: -in.target, at: slots[in.target]})
			}
			slots[in.target] = at
			continue
		case opAssert:
			if c := in.text[0]; c == '^' && at == 0 || c == '$' && at == len(s) || c != '^' && c != '$' && m.atWordEdge(c, at) {
				continue
			}
		case opReference:
			if at = m.repeatGroup(slots[in.target], slots[in.target+1], at); at >= 0 {
				continue
			}
		case opAccept:
			if !found || at > m.best[1] {
				slots[1], found = at, true
				copy(m.best, slots)
			}
			if at == len(s) || m.hasty {
				return choices, true
			}
		}
		if len(choices) == 0 {
			return choices, found
		}
		if choices, pc, at = m.backtrack(choices, slots); pc < 0 {
			return choices, found
		}
	}
}

// backtrack takes up the latest choice. The pc is negative if none is left.
func (m *matcher) backtrack(choices []choice, slots []int) (rest []choice, pc, at int) {
	for m.budget--; m.budget >= 0 && len(choices) > 0; choices = choices[:len(choices)-1] {
		top := &choices[len(choices)-1]
		switch {
		case top.pc < 0:
			slots[-top.pc] = top.at
		case top.floor < 0:
			return choices[:len(choices)-1], top.pc, top.at
		default:
			ahead := &m.code[top.pc].ahead
			for at = top.at; at >= top.floor; at-- {
				if c := m.text[at]; ahead.has(c) && (utf8.RuneStart(c) || !m.multibyte) {
					top.at = at - 1
					return choices, top.pc, at
				}
			}
		}
	}
	return choices, -1, 0
}

// run reads as long a run as it can from at. It returns where the shortest and the longest end, or -1 for both.
func (m *matcher) run(in *instruction, at int, slots []int) (floor, end int) {
	if m.memo != nil {
		return m.runCarefully(in, at, slots)
	}
	s, set := m.text, in.set
	if in.max < len(s)-at {
		s = s[:at+in.max]
	}
	for end = at; end < len(s) && s[end] < utf8.RuneSelf && set.HasASCII(s[end]); {
		end++
	}
	if m.budget -= end - at; in.wide && end < len(s) && s[end] >= utf8.RuneSelf {
		return m.runCarefully(in, at, slots)
	}
	if end-at < in.min {
		return -1, -1
	}
	return at + in.min, end
}

// runCarefully is run for any characters, and with the memo. An unbounded run stops short of a position that it
// has reached before, since everything from there has been tried; that keeps the whole search linear.
func (m *matcher) runCarefully(in *instruction, at int, slots []int) (floor, end int) {
	eachPosition := m.memo != nil && in.max == unbounded && m.referenced == 0
	if m.memo != nil && !eachPosition && in.min < in.max && m.memo.visit(in.branch, at, slots) {
		return -1, -1
	}
	floor, end = -1, -1
	for count := 0; ; count++ {
		if count >= in.min {
			if eachPosition && m.memo.visit(in.branch, at, slots) {
				break
			}
			if end = at; floor < 0 {
				floor = at
			}
		}
		if count == in.max || at == len(m.text) {
			break
		}
		r, size := charset.First(m.text[at:], m.multibyte)
		// In a UTF-8 locale, glibc lets neither . nor [^…] match a byte that is no character.
		if !in.set.Has(r) || r >= charset.Stray && m.multibyte && in.set.Has(utf8.MaxRune) {
			break
		}
		at += size
		m.budget--
	}
	return floor, end
}

// atWordEdge checks \b, \B, \< or \>, or one side of a whole word.
func (m *matcher) atWordEdge(kind byte, at int) bool {
	var before, after bool
	if at > 0 {
		r, _ := charset.Last(m.text[:at], m.multibyte)
		before = charset.Word.Has(r)
	}
	if at < len(m.text) {
		r, _ := charset.First(m.text[at:], m.multibyte)
		after = charset.Word.Has(r)
	}
	switch kind {
	case '<':
		return !before && after
	case '>':
		return before && !after
	case noWordBefore:
		return !before
	case noWordAfter:
		return !after
	}
	return (before != after) == (kind == 'b')
}

// repeatGroup reads text[start:end] again from at, and returns the new position or -1.
func (m *matcher) repeatGroup(start, end, at int) int {
	if start < 0 || end < start || end-start > len(m.text)-at {
		return -1
	}
	group, here := m.text[start:end], m.text[at:at+end-start]
	if group == here || m.foldCase && strings.EqualFold(group, here) {
		return at + len(group)
	}
	return -1
}
