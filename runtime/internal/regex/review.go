package regex

// All matchers agree on where the leftmost-longest match lies. They differ in how they share it among groups when
// there are several ways, and glibc has faults with repeated assertions, empty repeats and back-references.

const (
	allGroups = 1<<16 - 1
	maxCopies = 32 // of a group that an interval spells out
)

// A place says what surrounds a node.
type place struct {
	mayReadBefore, mayReadAfter, mustReadAfter bool
	inChoice, inRepeat, inLoop                 bool // a loop is a repeat other than ?
}

// A reviewer looks for what glibc might match otherwise.
type reviewer struct {
	*Exact
	refused    bool
	references int
	isPlain    bool // there is no choice, repeated group or word assertion
}

// review notes what is unsure about an expression, and reports whether at least its matches are sure.
func (e *Exact) review(tree *node) bool {
	r := reviewer{Exact: e, isPlain: true}
	r.node(tree, place{})
	if r.references > 0 && (r.references > 1 || !r.isPlain || e.options&FoldCase != 0) {
		return false
	}
	return !r.refused
}

func (r *reviewer) node(n *node, at place) {
	switch n.kind {
	case sequenceNode:
		r.sequence(n.parts, at)
	case choiceNode:
		r.choice(n.parts, at)
	case repeatNode:
		r.repeat(n, at)
	case groupNode:
		r.node(n.parts[0], at)
		if at.inLoop {
			r.unsureGroups |= 1 << n.number
		}
	case referenceNode:
		r.references++
	case assertionNode:
		r.assertion(n.text[0], at)
	}
}

func (r *reviewer) sequence(parts []*node, outer place) {
	lastMay, lastMust := -1, -1
	for i, part := range parts {
		if part.mayRead() {
			lastMay = i
		}
		if part.mustRead() {
			lastMust = i
		}
	}
	at := outer
	for i, part := range parts {
		at.mayReadAfter = outer.mayReadAfter || i < lastMay
		at.mustReadAfter = outer.mustReadAfter || i < lastMust
		r.node(part, at)
		at.mayReadBefore = at.mayReadBefore || part.mayRead()
	}
}

func (r *reviewer) choice(branches []*node, at place) {
	r.isPlain, at.inChoice = false, true
	for _, branch := range branches {
		r.node(branch, at)
	}
	if first := branches[0]; len(first.parts) == 1 && first.anchored() && !first.mayRead() { // as in (^|/), where both try ^ first
		branches = branches[1:]
	}
	if r.program.groups > 0 && !areExclusive(branches) {
		r.unsureGroups = allGroups
	}
}

func (r *reviewer) repeat(n *node, at place) {
	body := n.parts[0]
	if body.kind == setNode {
		return
	}
	isCounted := n.min > 1 || n.max > 1 && n.max != unbounded
	if body.kind != groupNode || !body.mustRead() || isCounted && (at.inLoop || n.min > maxCopies || n.max > maxCopies && n.max != unbounded) {
		r.refused = true
		return
	}
	if isCounted && !body.isRigid() {
		r.unsureGroups = allGroups
	}
	if at.inLoop || n.max > 1 && body.hasRepeat() {
		r.unsureGroups |= 1 << body.number
	}
	r.isPlain, at.inRepeat, at.inLoop = false, true, at.inLoop || n.max > 1
	r.node(body.parts[0], at)
}

func (r *reviewer) assertion(kind byte, at place) {
	switch {
	case at.inRepeat:
		r.refused = true
	case kind == '^':
		r.needsOneLine = r.needsOneLine || at.mayReadBefore
		return
	case kind == '$':
		r.needsOneLine = r.needsOneLine || at.mayReadAfter
	default:
		r.isPlain = false
	}
	// glibc prefers a way to the end of the match that passes no assertion there.
	if !at.mustReadAfter && (at.inChoice || at.mayReadAfter) {
		r.unsureGroups = allGroups
	}
}
