package arith

import (
	"strings"

	"bysh/compile/bytecode"
	"bysh/runtime/vars"
)

// place is something that can be read and assigned: a variable's slot, or a template whose result is on the stack.
type place struct {
	slot     vars.Slot
	template int // -1 for a plain variable
}

// place compiles what is needed to reach the name that is the current token, and moves past it.
func (p *parser) place() place {
	it := p.item
	target := place{template: -1}
	switch built := strings.IndexByte(it.text, bytecode.HoleMark) >= 0; {
	case built && it.subscript != 0:
		p.fail("an array whose name is not known yet")
	case built:
		target.template = p.template(it.text, it.hole, bytecode.TokenPart)
		p.emit(bytecode.NAME, target.template, 1)
	case it.subscript != 0:
		target.template = p.subscript(it, p.pos)
	default:
		target.slot = p.slot(it.text)
	}
	p.next()
	return target
}

// subscript compiles to:  KEY end; <the subscript as arithmetic>; end:
func (p *parser) subscript(it item, end int) (template int) {
	text := p.text[it.subscript : end-1]
	template = p.template(text, it.hole, bytecode.InSubscript)
	key := p.emit(bytecode.KEY, template, 0)

	inner := *p
	inner.problem = ""
	inner.scanner = scanner{text: p.text, pos: it.subscript, limit: end - 1, holes: it.hole, hasHoles: p.hasHoles}
	inner.nested(inner.whole)

	t := &p.x.Templates[template]
	t.Array, t.Slot, t.Expands = it.text, p.slot(it.text), strings.ContainsAny(text, "$`'\"\\")
	for i := range t.Holes {
		p.x.Holes[t.FirstHole+i].Role = bytecode.InSubscript
	}
	if t.Late = inner.problem != "" || t.Expands || text == ""; t.Late {
		p.x.Instrs = p.x.Instrs[:key+1]
		p.constant(0) // never reached
	} else {
		p.depth++
	}
	p.land(key)
	return template
}

func (p *parser) template(text string, firstHole int, role bytecode.Role) int {
	t := bytecode.Template{Text: text, FirstHole: firstHole}
	if p.hasHoles {
		t.Holes = strings.Count(text, string(bytecode.HoleMark))
	}
	for i := range t.Holes {
		p.x.Holes[firstHole+i].Role = role
	}
	p.x.Templates = append(p.x.Templates, t)
	return len(p.x.Templates) - 1
}

func (p *parser) fetch(target place) {
	if target.template < 0 {
		p.emit(bytecode.LOAD, int(target.slot), 1)
	} else {
		p.emit(bytecode.FETCH, target.template, 0)
	}
}

// fetchKeeping is fetch for a place that store will need again.
func (p *parser) fetchKeeping(target place) {
	if target.template >= 0 {
		p.emit(bytecode.DUP, 0, 1)
	}
	p.fetch(target)
}

func (p *parser) store(target place) {
	if target.template < 0 {
		p.emit(bytecode.SET, int(target.slot), 0)
	} else {
		p.emit(bytecode.PUT, target.template, -1)
	}
}
