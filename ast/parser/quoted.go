package parser

import (
	"bysh/ast"
	"bysh/token"
)

// quoting is a kind of text in which expansions happen but words are not split.
type quoting uint8

const (
	inQuotes      quoting = iota // "…"
	inDocument                   // a here-document, where `"` is plain
	inOperand                    // the word in "${name:-word}"
	inInnerQuotes                // "…" within that word
	inArithmetic
)

// quoteEnds returns the bytes that neither a quote nor "${" may reach past.
func (p *Parser) quoteEnds() token.Class {
	if p.in.Syntax.QuotesEndWithLine && !p.inDocument {
		return token.Newlines
	}
	return 0
}

// doubleQuoted reads from an opening double quote to after the closing one.
func (p *Parser) doubleQuoted(q quoting) ast.Part {
	s, base := &p.in, len(p.partStack)
	opened, stops := s.Pos(), token.Expanders|p.quoteEnds()
	s.At++
	from := s.At
	for c := s.SkipUntil(stops); c != '"'; c = s.SkipUntil(stops) {
		if c == token.End || c == '\n' {
			p.unmatched('"', opened)
		}
		from = p.quotedPart(c, from, q)
	}
	p.pushLiteral(s.Src[from:s.At])
	s.At++
	quoted := p.doubleQuotes.new()
	quoted.Parts = p.partSlices.popFrom(&p.partStack, base)
	return quoted
}

// quotedPart reads what starts with the backslash, backquote or dollar sign c. The Literal under way starts at from,
// and the result is where it starts afterwards.
func (p *Parser) quotedPart(c byte, from int, q quoting) int {
	s := &p.in
	literal := s.Src[from:s.At]
	switch {
	case s.Syntax.IsPlain(c):
	case c == '`':
		p.pushLiteral(literal)
		p.pushPart(p.backquoted(q == inQuotes))
		return s.At
	case c == '$':
		next := s.PeekSecond()
		if p.startsExpansion(next) {
			p.pushLiteral(literal)
			p.pushPart(p.expansion(next, true))
			return s.At
		}
	case s.SkipJoin():
		p.text = append(p.text, literal...)
		return s.At
	case p.backslashQuotes(s.ByteAt(s.At+1), q):
		p.text = append(p.text, literal...)
		s.At += 2
		return s.At - 1
	case q != inQuotes && q != inDocument && s.ByteAt(s.At+1) != token.End && s.Syntax.Backslash == token.BackslashQuotes:
		s.At++ // the backslash stays, but the next byte can neither open nor close anything
	}
	s.At++
	return from
}

// backslashQuotes reports whether a backslash before c is removed.
func (p *Parser) backslashQuotes(c byte, q quoting) bool {
	switch rule := p.in.Syntax.Backslash; {
	case c == '"':
		return rule == token.BackslashMinimal || rule == token.BackslashQuotes && q != inDocument
	case rule != token.BackslashQuotes || c == token.End:
		return false
	}
	return c == '$' || c == '`' || c == '\\' || c == '}' && q == inOperand || q == inInnerQuotes
}

// quotedOperand reads the word in "${name:-word}" up to the closing brace.
// Single quotes are text there, yet outside POSIX mode a pair of them hides a brace or a double quote.
func (p *Parser) quotedOperand() *ast.Word {
	s, base := &p.in, len(p.partStack)
	first, from, start := s.At, s.At, s.Pos()
	hidden := false
	for {
		c := s.SkipUntil(token.Expanders | token.Apostrophes | token.OperandEnds | p.quoteEnds())
		switch {
		case c == token.End && hidden:
			p.unmatched('\'', start)
		case c == token.End || c == '\n' || c == '}' && !hidden:
			return p.finishWord(first, from, start, base)
		case c == '\'':
			hidden = !hidden && (!p.Options.Posix || p.Options.Compat42)
			s.At++
		case c == '"' && hidden:
			p.text = append(p.text, s.Src[from:s.At]...)
			s.At++
			from = s.At
		case c == '"':
			p.pushLiteral(s.Src[from:s.At])
			p.pushPart(p.doubleQuoted(inInnerQuotes))
			from = s.At
		case c == '$' && !hidden && !p.inDocument && !p.Options.NoExtquote && p.startsDollarQuote(s.PeekSecond()):
			p.pushLiteral(s.Src[from:s.At])
			p.dollarQuoted(s.PeekSecond())
			from = s.At
		case c == '\\' && hidden && s.ByteAt(s.At+1) == '\'':
			s.At++
		case token.Expanders.Has(c):
			from = p.quotedPart(c, from, inOperand)
		default:
			s.At++
		}
	}
}

// documentWord reads all the input as the text of a here-document.
func (p *Parser) documentWord() *ast.Word {
	s, base := &p.in, len(p.partStack)
	first, from, start := s.At, s.At, s.Pos()
	p.inDocument = true
	for {
		switch c := s.SkipUntil(token.Expanders); {
		case c == token.End:
			return p.finishWord(first, from, start, base)
		case c == '"' || s.Syntax.IsPlain(c):
			s.At++
		case c == '`' || c == '$' && isOpener(s.PeekSecond()) && p.startsExpansion(s.PeekSecond()):
			p.pushLiteral(s.Src[from:s.At])
			if !p.try(func() { p.quotedPart(c, s.At, inDocument) }) {
				p.pushPart(p.brokenExpansion())
			}
			from = s.At
		default:
			from = p.quotedPart(c, from, inDocument)
		}
	}
}

func isOpener(c byte) bool { return c == '(' || c == '{' || c == '[' }

// brokenExpansion takes the rest of a here-document as a part that fails when it is expanded, as it would in bash.
func (p *Parser) brokenExpansion() ast.Part {
	s := &p.in
	raw := s.Src[s.At:]
	s.At = len(s.Src)
	return &ast.Param{Raw: raw, Op: ast.BadSubstitution}
}
