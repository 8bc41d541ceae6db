package parser

import (
	"strconv"
	"strings"

	"bysh/ast"
	"bysh/token"
)

// pendingDocument is a here-document whose text starts after the next newline.
type pendingDocument struct {
	redirect       *ast.Redirect
	inSubstitution bool
}

// redirect reads one redirection, and then the next token in the given mode.
func (p *Parser) redirect(then mode) *ast.Redirect {
	r := p.redirects.new()
	r.Start, r.Fd = p.tok.span.Start, -1
	if p.tok.symbol == token.DescriptorWord {
		if text := p.tok.text; text[0] == '{' {
			r.Variable = text[1 : len(text)-1]
		} else {
			r.Fd, _ = strconv.Atoi(text)
		}
		if p.next(argument); !p.tok.symbol.IsRedirection() {
			p.unexpected()
		}
	}
	r.Op, r.Spelling = ast.RedirectOp(p.tok.symbol-token.Less), p.tok.text
	if r.Op == ast.DupInput || r.Op == ast.DupOutput {
		p.nextDupTarget()
	} else {
		p.next(argument)
	}
	if p.tok.symbol != token.AnyWord {
		p.failOr("Missing name for redirect.")
	}
	r.Target, r.End = p.word(), p.tok.span.End
	if r.Op == ast.HereDoc || r.Op == ast.HereDocStrip {
		r.Delimiter, r.Quoted = removeQuotes(r.Target.Parts)
		p.documents = append(p.documents, pendingDocument{r, p.inSubstitution})
	}
	p.next(then)
	return r
}

// nextDupTarget reads the word after "<&" or ">&", where "-" is a word of its own and a number is never a descriptor.
func (p *Parser) nextDupTarget() {
	if c, _ := p.in.SkipBlanks(); c != '-' {
		p.next(noDescriptor)
		return
	}
	start := p.in.Pos()
	p.in.At++
	p.tok = lookahead{symbol: token.AnyWord, text: "-", span: token.Span{Start: start, End: p.in.Pos()}}
	p.tok.index = p.record(token.Word, p.tok.span)
}

// removeQuotes returns a word's text with nothing expanded, and reports whether any of it was quoted.
func removeQuotes(parts []ast.Part) (text string, quoted bool) {
	if len(parts) == 1 {
		if literal, ok := parts[0].(*ast.Literal); ok {
			return literal.Text, false
		}
	}
	var b strings.Builder
	for _, part := range parts {
		switch part := part.(type) {
		case *ast.Literal:
			b.WriteString(part.Text)
		case *ast.Quoted:
			b.WriteString(part.Text)
			quoted = true
		case *ast.DoubleQuoted:
			inner, _ := removeQuotes(part.Parts)
			b.WriteString(inner)
			quoted = true
		case *ast.Param:
			b.WriteString(part.Raw)
		case *ast.CommandSubst:
			b.WriteString(part.Raw)
		case *ast.ArithSubst:
			b.WriteString(part.Raw)
		case *ast.ProcessSubst:
			b.WriteString(part.Raw)
		}
	}
	return b.String(), quoted
}

// readDocuments reads the text of every here-document on the line that has just ended.
func (p *Parser) readDocuments() {
	documents, line := p.documents, p.tok.span.Start.Line
	p.documents = nil
	for _, pending := range documents {
		r, start := pending.redirect, p.in.Pos()
		text, ending := p.in.HereDocument(token.Document{
			Delimiter: r.Delimiter, StripTabs: r.Op == ast.HereDocStrip, Quoted: r.Quoted, InSubstitution: pending.inSubstitution,
		})
		span, opening := token.Span{Start: start, End: p.in.Pos()}, line
		p.record(token.HereDocument, span)
		if line = span.End.Line; p.in.At > 0 && p.in.Src[p.in.At-1] == '\n' {
			line--
		}
		if ending != token.AtDelimiter {
			p.warn(line, "here-document at line "+strconv.Itoa(int(opening))+" delimited by end-of-file (wanted `"+r.Delimiter+"')")
		}
		if r.Quoted || !strings.ContainsAny(text, "$`\\") {
			r.Body = p.plainWord(text, span)
		} else if err := p.within(text, start, func() { r.Body = p.documentWord() }); err != nil {
			p.fail(err.Messages...)
		}
		r.Body.Span = span
	}
}

// checkStreams applies csh's rule that a stream goes one way, whether by a pipe or by a redirection.
func (p *Parser) checkStreams(command ast.Command, hasInput, hasOutput bool) {
	simple, ok := command.(*ast.Simple)
	if !ok || !p.in.Syntax.CshRedirections {
		return
	}
	for _, r := range simple.Redirects {
		taken, message := &hasOutput, "Ambiguous output redirect."
		if r.Op == ast.ReadFrom {
			taken, message = &hasInput, "Ambiguous input redirect."
		}
		if *taken {
			p.failOr(message)
		}
		*taken = true
	}
}
