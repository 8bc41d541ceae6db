package pattern

import (
	"strings"
	"unicode/utf8"

	"bysh/runtime/internal/charset"
)

// A segment is a stretch of pattern without stars, which matches a fixed number of characters.
// Its methods return -1 for no match.
type segment struct {
	literal   string // the whole segment, when atoms is nil
	atoms     []atom
	multibyte bool
}

// An atom is one character from a set or, when set is nil, some literal text.
type atom struct {
	literal string
	set     *charset.Set
}

func newSegment(nodes []node, multibyte bool) segment {
	switch {
	case len(nodes) == 0:
		return segment{}
	case len(nodes) == 1 && nodes[0].set == nil:
		return segment{literal: nodes[0].literal}
	}
	atoms := make([]atom, len(nodes))
	for i := range nodes {
		atoms[i] = nodes[i].atom
	}
	return segment{atoms: atoms, multibyte: multibyte}
}

// prefix returns the end of a match at the start of s.
func (g *segment) prefix(s string) int {
	if g.atoms == nil {
		if strings.HasPrefix(s, g.literal) {
			return len(g.literal)
		}
		return -1
	}
	at := 0
	for i := range g.atoms {
		switch a := &g.atoms[i]; {
		case at >= len(s):
			return -1
		case a.set == nil:
			if s[at] != a.literal[0] || len(a.literal) > 1 && !strings.HasPrefix(s[at:], a.literal) {
				return -1
			}
			at += len(a.literal)
		case s[at] < utf8.RuneSelf:
			if !a.set.HasASCII(s[at]) {
				return -1
			}
			at++
		default:
			r, size := charset.First(s[at:], g.multibyte)
			if !a.set.Has(r) {
				return -1
			}
			at += size
		}
	}
	return at
}

// suffix returns the start of a match at the end of s.
func (g *segment) suffix(s string) int {
	if g.atoms == nil {
		if strings.HasSuffix(s, g.literal) {
			return len(s) - len(g.literal)
		}
		return -1
	}
	for i := len(g.atoms) - 1; i >= 0; i-- {
		switch a := &g.atoms[i]; {
		case s == "":
			return -1
		case a.set == nil:
			if !strings.HasSuffix(s, a.literal) {
				return -1
			}
			s = s[:len(s)-len(a.literal)]
		default:
			r, size := charset.Last(s, g.multibyte)
			if !a.set.Has(r) {
				return -1
			}
			s = s[:len(s)-size]
		}
	}
	return len(s)
}

// first returns the first match in s.
func (g *segment) first(s string) (start, end int) {
	if g.atoms == nil {
		if start = strings.Index(s, g.literal); start < 0 {
			return -1, -1
		}
		return start, start + len(g.literal)
	}
	lead := &g.atoms[0]
	for start < len(s) {
		size := 1
		switch c := s[start]; {
		case lead.set == nil:
			skip := strings.Index(s[start:], lead.literal)
			if skip < 0 {
				return -1, -1
			}
			start += skip
		case c >= utf8.RuneSelf:
			_, size = charset.First(s[start:], g.multibyte)
		case !lead.set.HasASCII(c):
			start++
			continue
		case len(g.atoms) == 1:
			return start, start + 1
		}
		if length := g.prefix(s[start:]); length >= 0 {
			return start, start + length
		}
		start += size
	}
	return -1, -1
}

// last returns the last match in s.
func (g *segment) last(s string) (start, end int) {
	if g.atoms == nil {
		if start = strings.LastIndex(s, g.literal); start < 0 {
			return -1, -1
		}
		return start, start + len(g.literal)
	}
	trail := &g.atoms[len(g.atoms)-1]
	for end = len(s); end > 0; {
		size := 1
		switch c := s[end-1]; {
		case trail.set == nil:
			at := strings.LastIndex(s[:end], trail.literal)
			if at < 0 {
				return -1, -1
			}
			end = at + len(trail.literal)
		case c >= utf8.RuneSelf:
			_, size = charset.Last(s[:end], g.multibyte)
		case !trail.set.HasASCII(c):
			end--
			continue
		case len(g.atoms) == 1:
			return end - 1, end
		}
		if start = g.suffix(s[:end]); start >= 0 {
			return start, end
		}
		end -= size
	}
	return -1, -1
}
