package pattern

import (
	"strings"
	"unicode"

	"bysh/runtime/internal/charset"
)

// maxNesting bounds recursion. Groups nested deeper stand for themselves.
const maxNesting = 2000

// nodeKind says what a node matches. A group's kind is the character before its parenthesis.
type nodeKind byte

const (
	single     nodeKind = 0 // an atom
	star       nodeKind = 1
	zeroOrOne  nodeKind = '?'
	zeroOrMore nodeKind = '*'
	oneOrMore  nodeKind = '+'
	exactlyOne nodeKind = '@'
	anyExcept  nodeKind = '!'
)

type node struct {
	atom
	kind nodeKind
	*group
}

type group struct {
	texts   []string // of the choices
	choices [][]node
}

type parser struct {
	flags    Flags
	sawGroup bool
	anyChar  *charset.Set // shared by every ?
}

// sequence appends the nodes of text to nodes, which is empty. It leaves the insides of groups to fillGroups:
// if it were recursive, nodes could not stay on the stack, and ordinary patterns would compile half as fast.
func (p *parser) sequence(nodes []node, text string, depth int) []node {
	literalFrom := 0 // literal text is gathered, so that neighbours make one atom
	bracketsClose := true
	for i := 0; i < len(text); {
		next, size := node{}, 1
		switch c := text[i]; {
		case c == '\\':
			i += 2
			continue
		case p.flags&Extended != 0 && opensGroup(text[i:]):
			choices, length := splitGroup(text[i+2:])
			if length < 0 || depth >= maxNesting {
				i = len(text)
				continue
			}
			next, size, p.sawGroup = node{kind: nodeKind(c), group: &group{texts: choices}}, 2+length, true
		case c == '*':
			next.kind = star
		case c == '?':
			if p.anyChar == nil {
				p.anyChar = new(charset.Set)
				p.anyChar.Negate()
			}
			next.set = p.anyChar
		case c == '[' && bracketsClose:
			if next.set, size = p.bracket(text[i:]); next.set == nil {
				// A later bracket can close only with the ] of a class that this one swallowed.
				bracketsClose = strings.Contains(text[i:], ":]") || strings.Contains(text[i:], ".]") || strings.Contains(text[i:], "=]")
				i++
				continue
			}
		default:
			i++
			continue
		}
		nodes = p.appendLiteral(nodes, Unquote(text[literalFrom:i]))
		if next.kind != star || len(nodes) == 0 || nodes[len(nodes)-1].kind != star {
			nodes = append(nodes, next)
		}
		i += size
		literalFrom = i
	}
	return p.appendLiteral(nodes, Unquote(text[literalFrom:]))
}

// fillGroups parses the choices of the groups among nodes, and returns nodes.
func (p *parser) fillGroups(nodes []node, depth int) []node {
	for _, n := range nodes {
		if n.group == nil {
			continue
		}
		for _, text := range n.texts {
			n.choices = append(n.choices, p.fillGroups(p.sequence(nil, text, depth+1), depth+1))
		}
	}
	return nodes
}

// appendLiteral adds literal text. Under FoldCase each letter becomes a set, so the matchers need not know of case.
func (p *parser) appendLiteral(nodes []node, literal string) []node {
	for i := 0; p.flags&FoldCase != 0 && i < len(literal); {
		r, size := charset.First(literal[i:], p.flags&UTF8 != 0)
		if unicode.SimpleFold(r) == r {
			i += size
			continue
		}
		if i > 0 {
			nodes = append(nodes, node{atom: atom{literal: literal[:i]}})
		}
		set := &charset.Set{Fold: true}
		set.AddRange(r, r)
		nodes = append(nodes, node{atom: atom{set: set}})
		literal, i = literal[i+size:], 0
	}
	if literal != "" {
		nodes = append(nodes, node{atom: atom{literal: literal}})
	}
	return nodes
}

func opensGroup(text string) bool {
	return len(text) > 1 && text[1] == '(' && strings.IndexByte("?*+@!", text[0]) >= 0
}

// splitGroup cuts the text after a group's parenthesis into choices. The length takes in the closing
// parenthesis, and is -1 if there is none.
func splitGroup(text string) (choices []string, length int) {
	depth, from := 0, 0
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\\':
			i++
		case c == '[':
			size := bracketLength(text[i:])
			if size < 0 {
				return nil, -1
			}
			i += size - 1
		case c == '(':
			depth++
		case c == ')' && depth > 0:
			depth--
		case c == ')':
			return append(choices, text[from:i]), i + 1
		case c == '|' && depth == 0:
			choices, from = append(choices, text[from:i]), i+1
		}
	}
	return nil, -1
}
