// Package pattern matches shell patterns. The text of a pattern goes in, with a backslash quoting the next
// character, and a matcher for whole strings, prefixes, suffixes and substrings comes out.
//
// An ordinary pattern is a row of fixed-width segments with stars between them, so it needs no backtracking:
// each segment is simply searched for. A pattern with extended groups runs as an automaton. Read pattern.go
// first, then segment.go.
package pattern

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// Flags change how a pattern is read.
type Flags uint8

const (
	Extended      Flags = 1 << iota // ?(…) *(…) +(…) @(…) and !(…) are groups
	FoldCase                        // case is ignored
	UTF8                            // a character may take several bytes
	CollateRanges                   // a range goes by dictionary order, and not by code
)

// Pattern is a compiled pattern. It is safe for concurrent use.
type Pattern struct {
	head    segment   // before the first star, or the whole of a pattern without one
	middle  []segment // between stars
	tail    segment   // after the last star
	starred bool
	flags   Flags
	groups  *automaton // replaces the segments when the pattern has extended groups
}

// Compile compiles text. Whatever is malformed, such as an unclosed bracket, stands for itself.
func Compile(text string, flags Flags) *Pattern {
	p := &Pattern{flags: flags}
	if flags&FoldCase == 0 && plainLength(text) == len(text) && utf8.ValidString(text) {
		p.head.literal = text
		return p
	}
	// As in bash, a pattern that is not valid UTF-8 matches byte by byte.
	if !utf8.ValidString(text) {
		flags &^= UTF8
	}
	var buffer [8]node
	parser := parser{flags: flags}
	nodes := parser.sequence(buffer[:0], text, 0)
	if parser.sawGroup {
		p.groups = newAutomaton(parser.fillGroups(slices.Clone(nodes), 0), flags&UTF8 != 0)
	} else {
		p.splitAtStars(nodes, flags&UTF8 != 0)
	}
	return p
}

func (p *Pattern) splitAtStars(nodes []node, multibyte bool) {
	start := 0
	for i := range nodes {
		if nodes[i].kind != star {
			continue
		}
		if before := newSegment(nodes[start:i], multibyte); p.starred {
			p.middle = append(p.middle, before)
		} else {
			p.head, p.starred = before, true
		}
		start = i + 1
	}
	if last := newSegment(nodes[start:], multibyte); p.starred {
		p.tail = last
	} else {
		p.head = last
	}
}

// Flags returns the flags that p was compiled with.
func (p *Pattern) Flags() Flags { return p.flags }

// Literal returns the one string that p matches, if it is plain text.
func (p *Pattern) Literal() (string, bool) {
	if p.starred || p.groups != nil || p.head.atoms != nil {
		return "", false
	}
	return p.head.literal, true
}

// Match reports whether p matches the whole of s.
func (p *Pattern) Match(s string) bool {
	switch {
	case p.groups != nil:
		return p.groups.prefix(s, mode{longest: true}) == len(s)
	case !p.starred && p.head.atoms == nil:
		return s == p.head.literal
	case !p.starred:
		return p.head.prefix(s) == len(s)
	}
	from := p.head.prefix(s)
	if from < 0 {
		return false
	}
	s = s[from:]
	to := p.tail.suffix(s)
	return to >= 0 && p.skipMiddle(s[:to], 0) >= 0
}

// MatchName is Match for a file name, whose leading period only a period in the pattern can match.
func (p *Pattern) MatchName(name string) bool {
	switch {
	case !strings.HasPrefix(name, "."):
		return p.Match(name)
	case p.groups != nil:
		return p.groups.prefix(name, mode{longest: true, hidden: true}) == len(name)
	case p.head.atoms != nil:
		return p.head.atoms[0].set == nil && p.Match(name)
	}
	return p.head.literal != "" && p.Match(name)
}

// Prefix returns the length of the shortest or longest prefix of s that p matches, or -1.
func (p *Pattern) Prefix(s string, longest bool) int {
	if p.groups != nil {
		return p.groups.prefix(s, mode{longest: longest})
	}
	from := p.head.prefix(s)
	if from < 0 || !p.starred {
		return from
	}
	return p.finish(s, from, longest)
}

// finish matches all that follows the head, which ended at from, and returns the end or -1.
func (p *Pattern) finish(s string, from int, longest bool) int {
	if from = p.skipMiddle(s, from); from < 0 {
		return -1
	}
	var end int
	if longest {
		_, end = p.tail.last(s[from:])
	} else {
		_, end = p.tail.first(s[from:])
	}
	if end < 0 {
		return -1
	}
	return from + end
}

// skipMiddle places each middle segment as early as it can go, which leaves the most room for the rest.
func (p *Pattern) skipMiddle(s string, from int) int {
	for i := range p.middle {
		_, end := p.middle[i].first(s[from:])
		if end < 0 {
			return -1
		}
		from += end
	}
	return from
}

// Suffix returns the start of the shortest or longest suffix of s that p matches, or -1.
func (p *Pattern) Suffix(s string, longest bool) int {
	if p.groups != nil {
		return p.groups.suffix(s, longest)
	}
	if !p.starred {
		return p.head.suffix(s)
	}
	start := p.tail.suffix(s)
	for i := len(p.middle) - 1; i >= 0 && start >= 0; i-- {
		start, _ = p.middle[i].last(s[:start])
	}
	switch {
	case start < 0:
	case longest:
		start, _ = p.head.first(s[:start])
	default:
		start, _ = p.head.last(s[:start])
	}
	return start
}

// Find returns the longest of the leftmost matches in s, or -1, -1.
func (p *Pattern) Find(s string) (start, end int) {
	if p.groups != nil {
		return p.groups.find(s)
	}
	start, end = p.head.first(s)
	if start < 0 || !p.starred {
		return start, end
	}
	// If the rest does not fit after the first head, it fits after no later one.
	if end = p.finish(s, end, true); end < 0 {
		return -1, -1
	}
	return start, end
}
