package regex

import (
	"slices"

	"bysh/runtime/internal/charset"
)

// mustRead reports whether every match of n has a character.
func (n *node) mustRead() bool {
	switch n.kind {
	case literalNode, setNode:
		return true
	case choiceNode:
		return !slices.ContainsFunc(n.parts, func(part *node) bool { return !part.mustRead() })
	case repeatNode:
		return n.min > 0 && n.parts[0].mustRead()
	}
	return slices.ContainsFunc(n.parts, (*node).mustRead)
}

// mayRead reports whether some match of n has a character.
func (n *node) mayRead() bool {
	return n.kind == literalNode || n.kind == setNode || n.kind == referenceNode || slices.ContainsFunc(n.parts, (*node).mayRead)
}

// isRigid reports whether n leaves the matcher no choice.
func (n *node) isRigid() bool {
	if n.kind == choiceNode || n.kind == repeatNode && n.min != n.max {
		return false
	}
	return !slices.ContainsFunc(n.parts, func(part *node) bool { return !part.isRigid() })
}

func (n *node) hasRepeat() bool {
	return n.kind == repeatNode || slices.ContainsFunc(n.parts, (*node).hasRepeat)
}

// longestLiteral returns the longest text that is found in every match of n.
func (n *node) longestLiteral() (longest string) {
	if n.kind == choiceNode || n.kind == repeatNode && n.min == 0 {
		return ""
	}
	joined := ""
	for _, part := range n.parts {
		if part.kind == literalNode {
			joined += part.text
		} else {
			joined = ""
		}
		for _, literal := range [...]string{joined, part.longestLiteral()} {
			if len(literal) > len(longest) {
				longest = literal
			}
		}
	}
	return longest
}

// startsWithAnything reports whether n starts with .*
func (n *node) startsWithAnything() bool {
	switch n.kind {
	case sequenceNode, groupNode:
		return len(n.parts) > 0 && n.parts[0].startsWithAnything()
	case repeatNode:
		return n.max == unbounded && n.parts[0].kind == setNode && n.parts[0].text == "."
	}
	return false
}

// opening returns the bytes that a match of n can have at each of its first positions, as far as that is plain.
// It appends them to known, and reports whether that covers all of n.
func (n *node) opening(known []lookahead) (_ []lookahead, complete bool) {
	switch n.kind {
	case literalNode:
		for _, c := range []byte(n.text) {
			var only lookahead
			only.bytes[c>>6] = 1 << (c & 63)
			known = append(known, only)
		}
		return known, true
	case setNode:
		return append(known, membersOf(n.set)), n.set.OnlyASCII()
	case repeatNode:
		if n.min > 0 {
			known, _ = n.parts[0].opening(known)
		}
	case sequenceNode, groupNode:
		for _, part := range n.parts {
			if known, complete = part.opening(known); !complete {
				return known, false
			}
		}
		return known, true
	}
	return known, false
}

func membersOf(set *charset.Set) lookahead {
	run := instruction{set: set, wide: !set.OnlyASCII()}
	return run.members()
}

// areExclusive reports whether no two of the branches can match at the same position.
func areExclusive(branches []*node) bool {
	const mostCompared = 24
	if len(branches) > mostCompared {
		return false
	}
	openings := make([][]lookahead, len(branches))
	for i, branch := range branches {
		openings[i], _ = branch.opening(nil)
		for _, earlier := range openings[:i] {
			if !differ(earlier, openings[i]) {
				return false
			}
		}
	}
	return true
}

func differ(a, b []lookahead) bool {
	for i := range min(len(a), len(b)) {
		if !overlap(a[i], b[i]) {
			return true
		}
	}
	return false
}
