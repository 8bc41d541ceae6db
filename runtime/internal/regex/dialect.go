package regex

import (
	"strings"
	"unicode/utf8"

	"bysh/runtime/internal/charset"
)

const (
	maxExactNesting = 12
	maxExactRepeat  = 1024

	// errDialect stands for every error and warning, and for all that GNU's programs do not read alike.
	errDialect syntaxError = "not covered"
)

// A dialectParser reads basic, extended and fixed expressions, as far as sed, grep and expr agree on them.
type dialectParser struct {
	parser
	options    Options
	needsASCII bool
}

func (p *dialectParser) isBasic() bool { return p.options&(Extended|Fixed) == 0 }

// at reports whether one of the operators ( ) | + ? { comes next. In a basic expression they follow a backslash.
func (p *dialectParser) at(operator byte) bool {
	if p.isBasic() {
		return len(p.rest) > 1 && p.rest[0] == '\\' && p.rest[1] == operator
	}
	return p.rest != "" && p.rest[0] == operator
}

func (p *dialectParser) takeOperator(operator byte) bool {
	if !p.at(operator) {
		return false
	}
	if p.isBasic() {
		p.rest = p.rest[1:]
	}
	p.rest = p.rest[1:]
	return true
}

func (p *dialectParser) atBranchEnd() bool { return p.rest == "" || p.at('|') || p.at(')') }

func (p *dialectParser) atRepeat() bool {
	return strings.HasPrefix(p.rest, "*") || p.at('+') || p.at('?') || p.at('{')
}

func (p *dialectParser) whole(source string) *node {
	p.rest = source
	if p.options&Fixed != 0 {
		tree := sequenceOf()
		for p.rest != "" {
			tree.parts = append(tree.parts, p.plainText(len(p.rest)))
		}
		return tree
	}
	tree := p.branches(0)
	if p.rest != "" {
		return p.fail(errDialect)
	}
	return tree
}

func (p *dialectParser) branches(depth int) *node {
	first := p.branch(depth)
	if !p.at('|') {
		return first
	}
	choice := &node{kind: choiceNode, parts: []*node{first}}
	for p.takeOperator('|') {
		choice.parts = append(choice.parts, p.branch(depth))
	}
	return choice
}

func (p *dialectParser) branch(depth int) *node {
	branch := sequenceOf()
	if p.take("^") {
		branch.parts = append(branch.parts, assertion("^"))
	}
	if p.isBasic() && strings.HasPrefix(p.rest, "*") { // it has nothing to repeat, so it is ordinary
		branch.parts = append(branch.parts, p.repeated(p.literal()))
	}
	for !p.atBranchEnd() {
		branch.parts = append(branch.parts, p.repeated(p.element(depth)))
	}
	return branch
}

// repeated reads the repeat that may follow an element.
func (p *dialectParser) repeated(body *node) *node {
	if !p.atRepeat() {
		return body
	}
	if body.kind == literalNode {
		r, _ := charset.First(body.text, p.multibyte)
		body = p.oneOf(r)
	}
	n := &node{kind: repeatNode, parts: []*node{body}, max: unbounded}
	switch {
	case p.take("*"):
	case p.takeOperator('+'):
		n.min = 1
	case p.takeOperator('?'):
		n.max = 1
	case p.takeOperator('{'):
		n.min, n.max = p.interval()
	}
	return n
}

func (p *dialectParser) interval() (least, most int) {
	closer := "}"
	if p.isBasic() {
		closer = `\}`
	}
	low, high, hasComma := strings.Cut(p.name(closer), ",")
	if !hasComma {
		high = low
	}
	least, most = parseBound(low), parseBound(high)
	if low+high == "" || least < 0 || most < 0 || max(least, most) > maxExactRepeat {
		p.fail(errDialect)
	}
	if high == "" {
		return least, unbounded
	}
	if most == 0 || most < least {
		p.fail(errDialect)
	}
	return least, most
}

func (p *dialectParser) element(depth int) *node {
	switch {
	case p.atRepeat():
		return p.fail(errDialect)
	case p.takeOperator('('):
		return p.subexpression(depth)
	case p.take("["):
		return p.exactBracket()
	case p.take("."):
		dot := classNode(0, true)
		dot.text = "."
		return dot
	case p.take(`\`):
		return p.escaped()
	case !p.isBasic() && p.take("^"):
		return assertion("^")
	case p.take("$"):
		return p.dollar()
	}
	special := `\.[*$`
	if !p.isBasic() {
		special = `\.[*$^()|+?{`
	}
	size := strings.IndexAny(p.rest, special)
	if size < 0 {
		return p.plainText(len(p.rest))
	}
	_, last := charset.Last(p.rest[:size], p.multibyte) // a repeat may follow, which is for that character alone
	return p.plainText(max(size-last, 0))
}

// plainText reads up to size bytes as ordinary characters, and at least one character.
func (p *dialectParser) plainText(size int) *node {
	if size == 0 || p.foldCase {
		return p.literal()
	}
	n := &node{kind: literalNode, text: p.rest[:size]}
	p.rest = p.rest[size:]
	return n
}

func (p *dialectParser) dollar() *node {
	switch {
	case !p.isBasic() || p.atBranchEnd():
		return assertion("$")
	case p.rest[0] == ')' || p.rest[0] == '|': // GNU's two matchers disagree on whether it is an anchor
		return p.fail(errDialect)
	}
	return &node{kind: literalNode, text: "$"}
}

func (p *dialectParser) subexpression(depth int) *node {
	if depth >= maxExactNesting {
		return p.fail(errDialect)
	}
	p.groups++
	group := &node{kind: groupNode, number: p.groups}
	group.parts = []*node{p.branches(depth + 1)}
	if !p.takeOperator(')') {
		return p.fail(errDialect)
	}
	p.closed |= 1 << group.number
	return group
}

// escaped reads what follows a backslash.
func (p *dialectParser) escaped() *node {
	if p.rest == "" {
		return p.fail(errDialect)
	}
	switch c := p.rest[0]; {
	case (c == 'W' || c == 'S') && p.options&UnknownCollation != 0:
	case strings.IndexByte("wWb<>", c) >= 0:
		p.needsASCII = true
		return p.escape()
	case c == 's' || c == 'S' || '1' <= c && c <= '9':
		return p.escape()
	case strings.IndexByte(`\.[]*^$`, c) >= 0, !p.isBasic() && strings.IndexByte("(){}|+?", c) >= 0:
		return p.literal()
	case p.options&NoStrayBackslash == 0 && c < utf8.RuneSelf && !charset.Alnum.Has(rune(c)) && strings.IndexByte("`'}", c) < 0:
		return p.literal()
	}
	return p.fail(errDialect)
}

// exactBracket reads a bracket expression whose members are the same for the program.
func (p *dialectParser) exactBracket() *node {
	start := p.rest
	n := p.bracket()
	if p.err != "" {
		return n
	}
	source := start[:len(start)-len(p.rest)]
	members, negated := strings.CutPrefix(source[:len(source)-1], "^")
	isBareClass := len(members) > 2 && members[0] == ':' && members[len(members)-1] == ':'
	if isBareClass || !p.knowMembers(members) {
		return p.fail(errDialect)
	}
	if negated && p.options&UnknownCollation != 0 && !p.ignoresDigraphs(n.set, source) {
		return p.fail(errDialect)
	}
	return n
}

func (p *dialectParser) knowMembers(members string) bool {
	for members != "" {
		switch {
		case strings.HasPrefix(members, "[."), strings.HasPrefix(members, "[="):
			return false
		case strings.HasPrefix(members, "[:"):
			var name string
			name, members, _ = strings.Cut(members[2:], ":]")
			p.needsASCII = p.needsASCII || charset.Named(name)&^(charset.Digit|charset.XDigit|charset.Space|charset.Blank) != 0
		case len(members) > 2 && members[1] == '-':
			if !p.knowRange(members[0], members[2]) {
				return false
			}
			members = members[3:]
		default:
			members = members[1:]
		}
	}
	return true
}

func (p *dialectParser) knowRange(low, high byte) bool {
	within := func(first, last byte) bool { return first <= low && high <= last }
	switch {
	case low > high || high == '[':
		return false
	case p.options&UnknownCollation != 0:
		return within('0', '9')
	case p.foldCase:
		return within('0', '9') || within('a', 'z') || within('A', 'Z')
	}
	return high < utf8.RuneSelf
}

// ignoresDigraphs reports whether a negated set does the same where a pair such as ch is one element. It does if it
// takes every letter, and any number of them.
func (p *dialectParser) ignoresDigraphs(set *charset.Set, source string) bool {
	const letters = 0x07fffffe07fffffe
	isRun := strings.HasPrefix(p.rest, "*") || p.at('+') || strings.HasPrefix(p.rest, "["+source+"*")
	return isRun && set.ASCII()[1]&letters == letters
}
