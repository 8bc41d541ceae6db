package regex

import (
	"strings"

	"bysh/runtime/internal/charset"
)

// maxCode bounds the work of spelling out nested intervals.
const maxCode = 200_000

type opcode uint8

const (
	opAccept    opcode = iota
	opLiteral          // read text
	opRun              // read from min to max characters of set, as many as possible first
	opFork             // go on, and failing that go to target
	opJump             // go to target
	opSave             // note the position in the capture slot target
	opAssert           // check the condition that text names
	opReference        // read what the group in slot target matched
)

type instruction struct {
	op        opcode
	givesBack bool // a shorter run could lead to a better match
	wide      bool // set may hold characters beyond ASCII
	ahead     lookahead
	target    int
	min, max  int
	branch    int // the number of this run or fork, for the memo
	text      string
	set       *charset.Set
}

// A lookahead says what the text must hold next for a match to be possible from some instruction.
type lookahead struct {
	bytes   [4]uint64
	end     bool // the end of the text will do
	accepts bool // anything will do, because the match can end here
}

func (l *lookahead) has(c byte) bool { return l.bytes[c>>6]>>(c&63)&1 != 0 }

func (l *lookahead) allows(s string, at int) bool {
	if at < len(s) {
		return l.accepts || l.has(s[at])
	}
	return l.end
}

func (l lookahead) union(other lookahead) lookahead {
	for i := range l.bytes {
		l.bytes[i] |= other.bytes[i]
	}
	return lookahead{l.bytes, l.end || other.end, l.accepts || other.accepts}
}

const allBits = 1<<64 - 1

// generate fills in the program for tree, and reports whether it fits.
func (r *Regexp) generate(tree *node) bool {
	g := generator{code: make([]instruction, 0, 16)}
	g.node(tree)
	if g.work > maxCode {
		return false
	}
	g.emit(instruction{op: opAccept})
	r.code = g.code
	r.findLookaheads()
	for pc := range r.code {
		if in := &r.code[pc]; in.op == opRun || in.op == opFork {
			in.branch = r.branches
			r.branches++
			in.givesBack = in.op == opRun && in.min < in.max && overlap(in.members(), r.code[pc+1].ahead)
		}
	}
	first := 0
	for r.code[first].op == opSave {
		first++
	}
	if r.code[first].op == opLiteral {
		r.prefix = r.code[first].text
	}
	return true
}

func overlap(a, b lookahead) bool {
	return a.bytes[0]&b.bytes[0]|a.bytes[1]&b.bytes[1]|a.bytes[2]&b.bytes[2]|a.bytes[3]&b.bytes[3] != 0
}

// members returns the bytes that can start a character of a run.
func (in *instruction) members() lookahead {
	ascii := in.set.ASCII()
	if in.wide {
		return lookahead{bytes: [4]uint64{ascii[0], ascii[1], allBits, allBits}}
	}
	return lookahead{bytes: [4]uint64{ascii[0], ascii[1]}}
}

// findLookaheads works backwards through the program, and again until loops have settled.
func (r *Regexp) findLookaheads() {
	for changed := true; changed; {
		changed = false
		for pc := len(r.code) - 1; pc >= 0; pc-- {
			if ahead := r.code[pc].ahead.union(r.lookaheadAt(pc)); ahead != r.code[pc].ahead {
				r.code[pc].ahead, changed = ahead, true
			}
		}
	}
}

func (r *Regexp) lookaheadAt(pc int) (ahead lookahead) {
	in := &r.code[pc]
	if in.op == opAccept {
		return lookahead{end: true, accepts: true}
	}
	next := r.code[pc+1].ahead
	switch in.op {
	case opLiteral:
		ahead.bytes[in.text[0]>>6] = 1 << (in.text[0] & 63)
		return ahead
	case opRun:
		if in.min > 0 {
			return in.members()
		}
		return next.union(in.members())
	case opFork:
		return next.union(r.code[in.target].ahead)
	case opJump:
		return r.code[in.target].ahead
	case opAssert:
		if in.text == "$" {
			return lookahead{end: next.end}
		}
		if !next.accepts {
			return next
		}
	case opSave:
		return next
	}
	return lookahead{bytes: [4]uint64{allBits, allBits, allBits, allBits}, end: true}
}

type generator struct {
	code []instruction
	work int
}

func (g *generator) emit(in instruction) (pc int) {
	g.code = append(g.code, in)
	return len(g.code) - 1
}

// land points the forks or jumps at the next instruction.
func (g *generator) land(sources ...int) {
	for _, pc := range sources {
		g.code[pc].target = len(g.code)
	}
}

func (g *generator) node(n *node) {
	if g.work++; g.work > maxCode {
		return
	}
	switch n.kind {
	case setNode:
		g.run(n.set, 1, 1)
	case sequenceNode:
		g.sequence(n.parts)
	case choiceNode:
		g.choice(n.parts)
	case repeatNode:
		g.repeat(n.parts[0], n.min, n.max)
	case groupNode:
		g.emit(instruction{op: opSave, target: 2 * n.number})
		g.node(n.parts[0])
		g.emit(instruction{op: opSave, target: 2*n.number + 1})
	case referenceNode:
		g.emit(instruction{op: opReference, target: 2 * n.number})
	case assertionNode:
		g.emit(instruction{op: opAssert, text: n.text})
	}
}

func (g *generator) run(set *charset.Set, least, most int) {
	g.emit(instruction{op: opRun, set: set, wide: !set.OnlyASCII(), min: least, max: most})
}

// sequence joins neighbouring characters into one literal.
func (g *generator) sequence(parts []*node) {
	for len(parts) > 0 {
		var text strings.Builder
		for ; len(parts) > 0 && parts[0].kind == literalNode; parts = parts[1:] {
			text.WriteString(parts[0].text)
		}
		if text.Len() > 0 {
			g.work += 1 + text.Len()/64
			g.emit(instruction{op: opLiteral, text: text.String()})
		} else {
			g.node(parts[0])
			parts = parts[1:]
		}
	}
}

// choice compiles a|b to:  fork next; <a>; jump end; next: <b>; end:
func (g *generator) choice(parts []*node) {
	var jumps []int
	for _, part := range parts[:len(parts)-1] {
		fork := g.emit(instruction{op: opFork})
		g.node(part)
		jumps = append(jumps, g.emit(instruction{op: opJump}))
		g.land(fork)
	}
	g.node(parts[len(parts)-1])
	g.land(jumps...)
}

// repeat compiles a{2,3} to:  <a>; <a>; fork end; <a>; end:
// and a* to:  fork end; again: <a>; fork end; jump again; end:
func (g *generator) repeat(body *node, least, most int) {
	if body.kind == setNode {
		g.run(body.set, least, most)
		return
	}
	copies := most
	if most == unbounded {
		copies = max(least, 1)
	}
	var exits []int
	again := 0
	for i := 0; i < copies && g.work <= maxCode; i++ {
		if i >= least {
			exits = append(exits, g.emit(instruction{op: opFork}))
		}
		again = len(g.code)
		g.node(body)
	}
	if most == unbounded {
		exits = append(exits, g.emit(instruction{op: opFork}))
		g.emit(instruction{op: opJump, target: again})
	}
	g.land(exits...)
}
