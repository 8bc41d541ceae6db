package parser

import (
	"strings"

	"bysh/ast"
	"bysh/token"
)

// rules say where an unquoted word ends and what it may hold. With none, it runs to the end of the input.
type rules uint8

const (
	untilMetacharacter rules = 1 << iota
	untilBracket             // the "]" that closes a subscript
	untilBrace               // the "}" that closes a parameter
	untilSlash
	withProcesses // <( ) and >( )
	withPatterns  // ?( ), *( ), +( ), @( ) and !( )
	withRegex     // "|" and any parentheses
)

func (p *Parser) wordRules(m mode) rules {
	switch {
	case p.in.Syntax.NoReservedWords:
		return untilMetacharacter
	case m&regex != 0:
		return untilMetacharacter | withProcesses | withRegex
	case m&pattern != 0 || p.Options.Extglob:
		return untilMetacharacter | withProcesses | withPatterns
	}
	return untilMetacharacter | withProcesses
}

// unquotedWord reads a word up to the byte that ends it, which it leaves unread.
func (p *Parser) unquotedWord(r rules) *ast.Word {
	return p.unquotedWordFrom(p.in.At, p.in.Pos(), r)
}

// unquotedWordFrom is unquotedWord when the text from index first to the cursor is already known to be plain.
func (p *Parser) unquotedWordFrom(first int, start token.Pos, r rules) *ast.Word {
	s, base := &p.in, len(p.partStack)
	stops := token.Expanders | token.Apostrophes
	if r&untilMetacharacter != 0 {
		stops = p.wordStops
	}
	if r&untilBracket != 0 {
		stops |= token.Brackets
	}
	if r&untilBrace != 0 {
		stops |= token.OperandEnds | p.quoteEnds()
	}
	from := first // where the Literal under way starts
	parens, brackets := 0, 0
scan:
	for {
		c := s.SkipUntil(stops)
		switch {
		case c == token.End:
			if parens > 0 {
				p.unmatched(')', start)
			}
			break scan
		case s.Syntax.IsPlain(c):
		case (token.Expanders | token.Apostrophes).Has(c):
			from = p.unquotedPart(c, from, s.At == first)
			continue
		case (c == '<' || c == '>') && r&withProcesses != 0 && parens == 0 && p.atProcessSubst():
			p.pushLiteral(s.Src[from:s.At])
			p.pushPart(p.processSubst())
			from = s.At
			continue
		case c == '[':
			brackets++
		case c == ']':
			if brackets--; brackets < 0 && parens == 0 {
				break scan
			}
		case c == '}' || c == '/' && r&untilSlash != 0 || c == '\n' && r&untilBrace != 0:
			break scan
		case r&untilMetacharacter == 0:
		case c == '(' && (parens > 0 || r&withRegex != 0 || r&withPatterns != 0 && p.afterPatternOperator()):
			parens++
		case c == ')' && parens > 0:
			parens--
		case parens == 0 && (c != '|' || r&withRegex == 0):
			break scan
		}
		s.At++
	}
	return p.finishWord(first, from, start, base)
}

// afterPatternOperator reports whether the "(" at the cursor opens an extended pattern.
func (p *Parser) afterPatternOperator() bool {
	before := p.in.Src[:p.in.At]
	for strings.HasSuffix(before, "\\\n") {
		before = before[:len(before)-2]
	}
	n := len(before)
	return n > 0 && strings.IndexByte("?*+@!", before[n-1]) >= 0 && (len(before)-1-len(strings.TrimRight(before[:n-1], `\`)))%2 == 0
}

// unquotedPart reads what starts with the quote, backslash or dollar sign c. The Literal under way starts at from,
// and the result is where it starts afterwards.
func (p *Parser) unquotedPart(c byte, from int, startsWord bool) int {
	s := &p.in
	literal := s.Src[from:s.At]
	switch c {
	case '\\':
		if s.SkipJoin() {
			p.text = append(p.text, literal...)
			return s.At
		}
		if s.At++; s.Syntax.Backslash != token.BackslashQuotes || s.AtEnd() {
			return from
		}
		p.pushLiteral(literal)
		first := s.At
		for s.At++; s.Src[first] >= 0xc0 && s.ByteAt(s.At)&0xc0 == 0x80; s.At++ {
		}
		p.pushQuoted(s.Src[first:s.At], ast.Backslash)
	case '\'':
		p.pushLiteral(literal)
		p.pushQuoted(p.singleQuoted(), ast.SingleQuotes)
	case '"':
		p.pushLiteral(literal)
		p.pushPart(p.doubleQuoted(inQuotes))
	case '`':
		p.pushLiteral(literal)
		p.pushPart(p.backquoted(false))
	case '$':
		if s.Syntax.Dollar == token.DollarWholeWord {
			return p.wholeWordParam(from, startsWord)
		}
		next := s.PeekSecond()
		if p.startsDollarQuote(next) {
			p.pushLiteral(literal)
			p.dollarQuoted(next)
		} else if p.startsExpansion(next) {
			p.pushLiteral(literal)
			p.pushPart(p.expansion(next, false))
		} else {
			s.At++
			return from
		}
	}
	return s.At
}

func (p *Parser) singleQuoted() string {
	s := &p.in
	opened := s.Pos()
	s.At++
	from := s.At
	if s.Syntax.QuotesEndWithLine && s.SkipUntil(token.Apostrophes|token.Newlines) != '\'' || !s.SkipTo('\'') {
		p.unmatched('\'', opened)
	}
	s.At++
	return s.Src[from : s.At-1]
}

func (p *Parser) startsDollarQuote(next byte) bool {
	return (next == '\'' || next == '"') && p.in.Syntax.Dollar != token.DollarParameters
}

// dollarQuoted pushes $'…' or $"…".
func (p *Parser) dollarQuoted(quote byte) {
	s := &p.in
	opened := s.Pos()
	s.At++
	if s.Peek(); quote == '"' {
		p.pushPart(p.doubleQuoted(inQuotes))
		return
	}
	s.At++
	from := s.At
	for {
		switch s.SkipUntil(token.Apostrophes | token.Expanders) {
		case token.End:
			p.unmatched('\'', opened)
		case '\'':
			p.pushQuoted(token.DecodeEscapes(s.Src[from:s.At], p.Options.ASCII), ast.DollarQuotes)
			s.At++
			return
		case '\\':
			if s.ByteAt(s.At+1) != token.End {
				s.At++
			}
		}
		s.At++
	}
}

func (p *Parser) pushPart(part ast.Part) { p.partStack = append(p.partStack, part) }

// pushLiteral ends the Literal under way with text, and pushes it unless it is empty.
func (p *Parser) pushLiteral(text string) {
	if len(text)+len(p.text) > 0 {
		p.pushText(text)
	}
}

func (p *Parser) pushText(text string) {
	if len(p.text) > 0 {
		text, p.text = string(p.text)+text, p.text[:0]
	}
	literal := p.literals.new()
	literal.Text = text
	p.pushPart(literal)
}

func (p *Parser) pushQuoted(text string, style ast.QuoteStyle) {
	quoted := p.quoteds.new()
	quoted.Text, quoted.Style = text, style
	p.pushPart(quoted)
}

// finishWord makes the word that began at index first, whose last Literal began at from.
func (p *Parser) finishWord(first, from int, start token.Pos, base int) *ast.Word {
	s := &p.in
	span := token.Span{Start: start, End: s.Pos()}
	if from == first {
		return p.plainWord(s.Src[first:s.At], span)
	}
	p.pushLiteral(s.Src[from:s.At])
	return p.newWord(span, s.TextFrom(first), base)
}

// newWord makes a word of the parts above base.
func (p *Parser) newWord(span token.Span, raw string, base int) *ast.Word {
	word := p.words.new()
	word.Span, word.Raw, word.Parts = span, raw, p.partSlices.popFrom(&p.partStack, base)
	return word
}

// plainWord makes a word of one Literal, or of none if text is empty.
func (p *Parser) plainWord(text string, span token.Span) *ast.Word {
	w := p.plainWords.new()
	w.word.Span, w.word.Raw = span, text
	if text != "" {
		w.literal.Text, w.parts[0], w.word.Parts = text, &w.literal, w.parts[:]
	}
	return &w.word
}
