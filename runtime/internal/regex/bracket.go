package regex

import (
	"strings"
	"unicode"

	"bysh/runtime/internal/charset"
)

// bracket reads a bracket expression after its opening bracket. A backslash is an ordinary member here.
func (p *parser) bracket() *node {
	set := &charset.Set{Fold: p.foldCase}
	negated := p.take("^")
	for first := true; first || !p.take("]"); first = false {
		switch {
		case p.rest == "":
			return p.fail(errBracket)
		case !first && p.atRangeDash():
			return p.fail(errRange)
		case p.take("[:"):
			set.AddClass(p.class())
		case p.take("[="):
			r := p.namedMember("=]")
			set.AddRange(r, r)
		default:
			p.addRange(set)
		}
	}
	if negated {
		set.Negate()
	}
	return &node{kind: setNode, set: set}
}

func (p *parser) atRangeDash() bool { return len(p.rest) > 1 && p.rest[0] == '-' && p.rest[1] != ']' }

// addRange reads a range or a single member.
func (p *parser) addRange(set *charset.Set) {
	low := p.member()
	high := low
	if p.atRangeDash() {
		p.take("-")
		if p.take("[:") || p.take("[=") {
			p.fail(errRange)
			return
		}
		high = p.member()
	}
	if p.foldCase {
		low, high = unicode.ToLower(low), unicode.ToLower(high)
	}
	if high < low {
		p.fail(errRange)
	}
	set.AddRange(low, high)
}

func (p *parser) member() rune {
	if p.take("[.") {
		return p.namedMember(".]")
	}
	r, size := charset.First(p.rest, p.multibyte)
	p.rest = p.rest[size:]
	return r
}

// name reads the text up to closer.
func (p *parser) name(closer string) string {
	name, rest, closed := strings.Cut(p.rest, closer)
	if p.rest = rest; !closed {
		p.fail(errBracket)
	}
	return name
}

func (p *parser) namedMember(closer string) rune {
	if name := p.name(closer); name != "" {
		if r, size := charset.First(name, p.multibyte); size == len(name) {
			return r
		}
	}
	p.fail(errCollation)
	return 0
}

func (p *parser) class() charset.Class {
	class := charset.Named(p.name(":]"))
	switch class {
	case 0, charset.Word, charset.ASCII: // the last two are for shell patterns only
		p.fail(errClass)
	case charset.Upper, charset.Lower:
		if p.foldCase {
			return charset.Alpha
		}
	}
	return class
}
