package regex

import (
	"math"
	"strings"
	"unicode"

	"bysh/runtime/internal/charset"
)

const (
	maxNesting = 2000
	maxRepeat  = 32767 // glibc's RE_DUP_MAX
	unbounded  = math.MaxInt
)

type nodeKind uint8

const (
	literalNode   nodeKind = iota // text
	setNode                       // one character of set
	sequenceNode                  // all of parts
	choiceNode                    // one of parts
	repeatNode                    // parts[0], from min to max times
	groupNode                     // parts[0], captured as group number
	referenceNode                 // what group number matched
	assertionNode                 // text is one of ^ $ b B < >, noWordBefore or noWordAfter
)

type node struct {
	kind     nodeKind
	text     string
	set      *charset.Set
	parts    []*node
	min, max int
	number   int
}

// anchored reports whether every match of n starts with ^.
func (n *node) anchored() bool {
	switch n.kind {
	case assertionNode:
		return n.text == "^"
	case sequenceNode, groupNode:
		return len(n.parts) > 0 && n.parts[0].anchored()
	case choiceNode:
		for _, choice := range n.parts {
			if !choice.anchored() {
				return false
			}
		}
		return true
	}
	return false
}

type parser struct {
	rest       string
	multibyte  bool
	foldCase   bool
	groups     int
	closed     uint16 // a bit for each group that a back-reference may name
	referenced uint16
	err        syntaxError
}

// fail records the first error and drops the rest of the text, which ends every loop.
func (p *parser) fail(err syntaxError) *node {
	if p.err == "" {
		p.err = err
	}
	p.rest = ""
	return &node{kind: sequenceNode}
}

func (p *parser) take(prefix string) (found bool) {
	p.rest, found = strings.CutPrefix(p.rest, prefix)
	return found
}

func (p *parser) alternatives(depth int) *node {
	before := p.closed
	first := p.sequence(depth)
	if !strings.HasPrefix(p.rest, "|") {
		return first
	}
	choice := &node{kind: choiceNode, parts: []*node{first}}
	for p.take("|") {
		others := p.closed // one branch cannot refer to the groups of another
		p.closed = before
		choice.parts = append(choice.parts, p.sequence(depth))
		p.closed |= others
	}
	return choice
}

// sequence reads one branch. Outside any group, a closing parenthesis is an ordinary character.
func (p *parser) sequence(depth int) *node {
	sequence := &node{kind: sequenceNode}
	for p.rest != "" && p.rest[0] != '|' && (p.rest[0] != ')' || depth == 0) {
		next := p.atom(depth)
		for stacked := depth; next.kind != assertionNode && p.atRepeat(); stacked++ {
			if next = p.repeat(next); stacked > maxNesting {
				return p.fail(errTooBig)
			}
		}
		sequence.parts = append(sequence.parts, next)
	}
	return sequence
}

func (p *parser) atRepeat() bool { return p.rest != "" && strings.IndexByte("*+?{", p.rest[0]) >= 0 }

func (p *parser) repeat(body *node) *node {
	if body.kind == literalNode {
		r, _ := charset.First(body.text, p.multibyte)
		body = p.oneOf(r)
	}
	n := &node{kind: repeatNode, parts: []*node{body}, max: unbounded}
	switch {
	case p.take("*"):
	case p.take("+"):
		n.min = 1
	case p.take("?"):
		n.max = 1
	default:
		bounds, rest, closed := strings.Cut(p.rest[1:], "}")
		if !closed {
			return p.fail(errBrace)
		}
		low, high, comma := strings.Cut(bounds, ",")
		if n.min = parseBound(low); !comma {
			n.max = n.min
		} else if high != "" {
			n.max = parseBound(high)
		}
		if bounds == "" || n.min < 0 || n.max < n.min {
			return p.fail(errInterval)
		}
		if n.min > maxRepeat || n.max > maxRepeat && n.max != unbounded {
			return p.fail(errTooBig)
		}
		p.rest = rest
	}
	return n
}

// parseBound returns -1 unless digits holds only digits.
func parseBound(digits string) (bound int) {
	for i := range len(digits) {
		if digits[i]-'0' > 9 {
			return -1
		}
		bound = min(bound*10+int(digits[i]-'0'), maxRepeat+1)
	}
	return bound
}

func (p *parser) atom(depth int) *node {
	switch {
	case p.atRepeat():
		return p.fail(errRepeat)
	case p.take("("):
		return p.group(depth)
	case p.take("["):
		return p.bracket()
	case p.take("."):
		return classNode(0, true)
	case p.take("^"):
		return &node{kind: assertionNode, text: "^"}
	case p.take("$"):
		return &node{kind: assertionNode, text: "$"}
	case p.take(`\`):
		return p.escape()
	}
	return p.literal()
}

func (p *parser) group(depth int) *node {
	if depth >= maxNesting {
		return p.fail(errTooBig)
	}
	p.groups++
	group := &node{kind: groupNode, number: p.groups}
	group.parts = []*node{p.alternatives(depth + 1)}
	if !p.take(")") {
		return p.fail(errParen)
	}
	p.closed |= 1 << group.number
	return group
}

func (p *parser) escape() *node {
	if p.rest == "" {
		return p.fail(errBackslash)
	}
	var n *node
	switch c := p.rest[0]; c {
	case 'w', 'W':
		n = classNode(charset.Word, c == 'W')
	case 's', 'S':
		n = classNode(charset.Space, c == 'S')
	case 'b', 'B', '<', '>':
		n = &node{kind: assertionNode, text: p.rest[:1]}
	case '`':
		n = &node{kind: assertionNode, text: "^"}
	case '\'':
		n = &node{kind: assertionNode, text: "$"}
	case '1', '2', '3', '4', '5', '6', '7', '8', '9':
		n = &node{kind: referenceNode, number: int(c - '0')}
		if p.closed&(1<<n.number) == 0 {
			return p.fail(errReference)
		}
		p.referenced |= 1 << n.number
	default:
		return p.literal()
	}
	p.rest = p.rest[1:]
	return n
}

func (p *parser) literal() *node {
	r, size := charset.First(p.rest, p.multibyte)
	text := p.rest[:size]
	p.rest = p.rest[size:]
	if p.foldCase && unicode.SimpleFold(r) != r {
		return p.oneOf(r)
	}
	return &node{kind: literalNode, text: text}
}

func (p *parser) oneOf(r rune) *node {
	set := &charset.Set{Fold: p.foldCase}
	set.AddRange(r, r)
	return &node{kind: setNode, set: set}
}

func classNode(class charset.Class, negated bool) *node {
	set := new(charset.Set)
	if set.AddClass(class); negated {
		set.Negate()
	}
	return &node{kind: setNode, set: set}
}
