package parser

import (
	"strings"

	"bysh/ast"
	"bysh/token"
)

// arithEnd says what ends an arithmetic word, outside any parentheses or brackets of its own.
type arithEnd uint8

const (
	untilParen          arithEnd = iota // in $(( )) and (( ))
	untilSemicolon                      // or ")", in "for (( ))"
	untilClosingBracket                 // in $[ ]
	untilColon                          // or "}", in the offset of a slice
	untilClosingBrace                   // in the length of a slice
)

// arithWord reads an expression up to the byte that ends it, which it leaves unread.
func (p *Parser) arithWord(end arithEnd, opened token.Pos) *ast.Word {
	s, base := &p.in, len(p.partStack)
	first, from, start := s.At, s.At, s.Pos()
	parens, brackets := 0, 0
	hidden := false             // single quotes outside a subscript are text, but what they hold ends nothing
	choices, counted := 0, s.At // each "?" before index counted claims a ":" for itself
	p.enter()
	for {
		c := s.SkipUntil(token.Expanders | token.Apostrophes | token.Brackets | token.OperandEnds)
		if end == untilColon {
			choices += strings.Count(s.Src[counted:s.At], "?")
		}
		ended := false
		switch {
		case c == token.End && hidden:
			p.unmatched('\'', opened)
		case c == token.End:
			p.unmatched("))]}}"[end], opened)
		case c == '\'' && (hidden || brackets <= 0):
			hidden = !hidden
		case hidden && c != '$' && c != '`':
		case c == '\'' || c == '"' || c == '$' && !hidden && p.startsDollarQuote(s.PeekSecond()):
			from = p.unquotedPart(c, from, false)
			if quoted, ok := p.partStack[len(p.partStack)-1].(*ast.Quoted); ok && brackets <= 0 {
				quoted.Text = "'" + quoted.Text + "'" // $'…' becomes '…', which is no operand
			}
			counted = s.At
			continue
		case token.Expanders.Has(c):
			from = p.quotedPart(c, from, inArithmetic)
			counted = s.At
			continue
		case c == '(':
			parens++
		case c == ')':
			parens--
			ended = parens < 0 && end <= untilSemicolon
		case c == '[':
			brackets++
		case c == ']':
			brackets--
			ended = brackets < 0 && end == untilClosingBracket
		case c == ';':
			ended = end == untilSemicolon && parens == 0
		case c == '}':
			ended = end >= untilColon
		case c == ':' && end == untilColon:
			ended = choices == 0 && parens <= 0 && brackets <= 0
			choices = max(choices-1, 0)
		}
		if ended {
			p.depth--
			return p.finishWord(first, from, start, base)
		}
		s.At++
		counted = s.At
	}
}

// attempt is what has been learnt about a "((". Only its end shows whether it is arithmetic or two parentheses,
// so it may be read twice; remembering the answer keeps nested ones from doubling the work at each level.
type attempt uint8

const (
	untried attempt = iota
	holdsCommands
	holdsError
)

type attemptKey struct {
	offset    int32
	at, depth int
}

func (p *Parser) attemptKey() attemptKey {
	return attemptKey{p.in.Pos().Offset, p.in.At, p.in.AliasDepth()}
}

func (p *Parser) remember(key attemptKey, a attempt) {
	if p.attempts == nil {
		p.attempts = make(map[attemptKey]attempt)
	}
	p.attempts[key] = a
}

// doubleParens reads from the second parenthesis of "((" to after "))". If they end apart it returns nil,
// and has read nothing.
func (p *Parser) doubleParens(opened token.Pos) *ast.Word {
	key := p.attemptKey()
	if p.attempts[key] != untried {
		return nil
	}
	saved := p.checkpoint()
	p.in.At++
	expression := p.arithWord(untilParen, opened)
	if p.in.At++; p.in.Accept(')') {
		return expression
	}
	p.rewind(&saved)
	p.remember(key, holdsCommands)
	return nil
}

// arithCommand takes "(( expression ))" if the "(" in the lookahead opens one, and otherwise returns nil.
func (p *Parser) arithCommand() *ast.Word {
	if p.in.Syntax.NoReservedWords || p.in.Peek() != '(' {
		return nil
	}
	expression := p.doubleParens(p.tok.span.Start)
	if expression != nil {
		p.tok.span.End = p.in.Pos()
		p.recordAs(token.Arithmetic)
		p.next(afterCompound)
	}
	return expression
}
