package parser

import (
	"strings"

	"bysh/ast"
	"bysh/token"
)

// mayAssign reports whether a word could be an assignment, given its leading plain text and the byte after that.
func (p *Parser) mayAssign(text string, next byte, m mode) bool {
	if m&keys != 0 {
		return strings.HasPrefix(text, "[")
	}
	n := token.NameLength(text)
	if n == 0 || p.in.Syntax.NoAssignments {
		return false
	}
	if n == len(text) {
		return next == '\\' // the name may go on in the next line
	}
	return text[n] == '=' || text[n] == '[' || text[n] == '+'
}

// assignment reads a word that starts like an assignment. It returns just the Assign where the mode allows one to
// stand alone, and otherwise the word. Nothing is read twice, whichever it turns out to be.
func (p *Parser) assignment(m mode) (*ast.Word, *ast.Assign) {
	s := &p.in
	from, start := s.At, s.Pos()
	name := s.Name()
	var index *ast.Word
	closed := true
	if !s.Syntax.NoArrays && s.Accept('[') {
		index, closed = p.subscript(m)
	}
	operator := ""
	switch c := s.Peek(); {
	case !closed:
	case c == '=':
		s.At++
		operator = "="
	case c == '+' && s.PeekSecond() == '=' && !s.Syntax.NoArrays:
		s.At++
		s.Accept('=')
		operator = "+="
	}

	var elements []*ast.Element
	var value *ast.Word
	if operator != "" && m&arrays != 0 && !s.Syntax.NoArrays && s.Peek() == '(' {
		elements, value = p.array(m)
	} else {
		value = p.unquotedWord(p.wordRules(m))
	}
	span, raw := token.Span{Start: start, End: s.Pos()}, s.TextFrom(from)

	var assign *ast.Assign
	if operator != "" && m&(assignments|declarations|keys) != 0 {
		assign = p.assigns.new()
		assign.Span, assign.Raw, assign.Name, assign.Append = span, raw, name, operator == "+="
		assign.Index, assign.Value, assign.Elements = index, value, elements
		if m&assignments != 0 {
			return nil, assign
		}
	}

	base := len(p.partStack)
	switch {
	case value == nil:
		p.pushQuoted(raw, ast.SingleQuotes)
	case index == nil:
		p.text = append(append(p.text, name...), operator...)
		p.pushParts(value.Parts)
	default:
		p.text = append(append(p.text, name...), '[')
		if p.pushParts(index.Parts); closed {
			p.text = append(p.text, ']')
		}
		p.text = append(p.text, operator...)
		p.pushParts(value.Parts)
	}
	if len(p.partStack) == base {
		p.text = p.text[:0]
		word := p.plainWord(raw, span)
		word.Assign = assign
		return word, nil
	}
	p.pushLiteral("")
	word := p.newWord(span, raw, base)
	word.Assign = assign
	return word, nil
}

// subscript reads from after "[" to after its "]", and reports whether there was one before the word ended.
func (p *Parser) subscript(m mode) (index *ast.Word, closed bool) {
	rules := untilBracket
	if m&(subscripts|keys) == 0 {
		rules |= p.wordRules(m)
	}
	index = p.unquotedWord(rules)
	if closed = p.in.Accept(']'); !closed && rules == untilBracket {
		p.unmatched(']', index.Start)
	}
	return index, closed
}

// pushParts adds parts to the word under way, joining the Literals that meet.
func (p *Parser) pushParts(parts []ast.Part) {
	for _, part := range parts {
		if literal, ok := part.(*ast.Literal); ok {
			p.text = append(p.text, literal.Text...)
		} else {
			p.pushLiteral("")
			p.partStack = append(p.partStack, part)
		}
	}
}

// array reads "(elements)". It returns them as one word instead if text follows the ")", or for eval and let.
func (p *Parser) array(m mode) ([]*ast.Element, *ast.Word) {
	s := &p.in
	from, start, end, pinned := s.At, s.Pos(), p.end, s.Pin()
	s.At++
	elements := p.elements()
	if p.tok.symbol == token.EndOfInput {
		p.unmatched(')', start)
	}
	if p.tok.symbol != token.RightParen || !s.Unpin(pinned) {
		err := p.unexpectedError()
		err.InArray = true
		panic(err)
	}
	p.end = end
	rest := p.unquotedWord(p.wordRules(m))
	if rest.Parts == nil && m&(assignments|declarations) != 0 {
		return elements, nil
	}
	base := len(p.partStack)
	p.text = append(p.text, '(')
	for i, element := range elements {
		if i > 0 {
			p.text = append(p.text, ' ')
		}
		p.pushParts(element.Word.Parts)
	}
	p.text = append(p.text, ')')
	p.pushParts(rest.Parts)
	p.pushLiteral("")
	return nil, p.newWord(token.Span{Start: start, End: s.Pos()}, s.TextFrom(from), base)
}

// elements reads words and newlines, and leaves whatever else comes as the lookahead.
func (p *Parser) elements() []*ast.Element {
	var elements []*ast.Element
	var nodes slab[ast.Element]
	for {
		if p.next(keys); p.tok.symbol == token.Newline {
			continue
		}
		if p.tok.symbol != token.AnyWord {
			return elements
		}
		word, element := p.word(), nodes.new()
		element.Span, element.Word, element.Value = word.Span, word, word
		if keyed := word.Assign; keyed != nil {
			element.Key, element.Value, element.Append, word.Assign = keyed.Index, keyed.Value, keyed.Append, nil
		}
		elements = append(elements, element)
	}
}
