package parser

import (
	"bysh/ast"
	"bysh/token"
)

// keywordFunction reads "function name [()] body".
func (p *Parser) keywordFunction() ast.Command {
	start := p.tok.span.Start
	p.next(argument)
	name := p.tok.text
	p.recordAs(token.CommandName)
	p.expect(token.AnyWord, reservedWords)
	if p.tok.symbol == token.LeftParen {
		// The parenthesis may also open a body that is a subshell.
		i := p.in.At
		for p.in.ByteAt(i) == ' ' || p.in.ByteAt(i) == '\t' {
			i++
		}
		if p.in.ByteAt(i) == ')' {
			p.next(argument)
			p.expect(token.RightParen, commandStart)
		}
	}
	return p.function(start, name)
}

// function reads a function's body. If the body's text alone would give the same tree again, only the text is kept,
// and the next function reuses the memory of the tree.
func (p *Parser) function(start token.Pos, name string) ast.Command {
	p.skipNewlines(commandStart)
	f := &ast.Function{Name: name, BodyStart: p.tok.span.Start, Settings: p.Options.settings()}
	f.Extglob, f.Posix, f.ASCII = p.Options.Extglob, p.Options.Posix, p.Options.ASCII
	mayDrop := len(p.documents) == 0 && p.in.AliasDepth() == 0 &&
		!p.Options.KeepBodies && !p.Options.NoComments && !p.Options.Keywords
	if mayDrop && !p.skimming && p.Options.Alias == nil && p.skimBody() {
		f.Span = p.spanFrom(start)
		f.Source = p.in.Between(f.BodyStart, f.End)
		return f
	}
	mark, expansions, warnings := p.arena.mark(), p.expansions, len(p.warnings)
	body := p.redirectedCompound()
	f.Span = p.spanFrom(start)
	if !mayDrop || p.expansions != expansions || !p.bodyStandsAlone(warnings) {
		f.Body = body
		return f
	}
	f.Source = p.in.Between(f.BodyStart, f.End)
	p.arena.release(&mark)
	return f
}

// bodyStandsAlone reports whether the body just read is all in its own text, and the lookahead has no nodes.
func (p *Parser) bodyStandsAlone(warningsBefore int) bool {
	next := p.tok.symbol
	return len(p.documents) == 0 && !p.tok.readDocuments && len(p.warnings) == warningsBefore &&
		next != token.AnyWord && next != token.AssignmentWord && next < token.If
}

// skimBody checks a body without ever holding more than a few lines of its tree.
// If the tree turns out to be needed, it goes back to the start of the body and reports false.
func (p *Parser) skimBody() bool {
	saved, mark := p.checkpoint(), p.arena.mark()
	p.skimming = true
	p.redirectedCompound()
	p.skimming = false
	standsAlone := p.bodyStandsAlone(saved.warnings)
	if !standsAlone {
		p.rewind(&saved)
	}
	p.arena.release(&mark)
	return standsAlone
}

// skimmedCommands is how many simple commands are worth the trouble of taking their memory back.
const skimmedCommands = 8

// forget takes back the nodes made since mark while skimming, unless the lookahead or a here-document still needs one.
func (p *Parser) forget(mark *arenaMark) {
	if p.tok.symbol == token.Newline && len(p.documents) == 0 && p.simples.mark()-mark.simples() >= skimmedCommands {
		p.arena.release(mark)
	}
}
