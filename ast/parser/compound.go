package parser

import (
	"strings"

	"bysh/ast"
	"bysh/token"
)

func startsCompound(s token.Symbol) bool {
	switch s {
	case token.LeftParen, token.LeftBrace, token.If, token.While, token.Until, token.For, token.Select, token.Case,
		token.LeftBrackets:
		return true
	}
	return false
}

// redirectedCompound reads a compound command and the redirections after it.
func (p *Parser) redirectedCompound() ast.Command {
	start, outer := p.tok.span.Start, p.opened
	p.opened = start
	command := p.compound(start)
	p.opened = outer
	var redirects []*ast.Redirect
	for p.tok.symbol == token.DescriptorWord || p.tok.symbol.IsRedirection() {
		redirects = append(redirects, p.redirect(argument))
	}
	if redirects == nil {
		return command
	}
	return &ast.Redirected{Span: p.spanFrom(start), Command: command, Redirects: redirects}
}

// afterCompound allows "fi" or "}" straight after the end of another compound command.
const afterCompound = reservedWords | aliases

func (p *Parser) compound(start token.Pos) ast.Command {
	switch p.tok.symbol {
	case token.LeftParen:
		if expression := p.arithCommand(); expression != nil {
			return &ast.Arith{Span: p.spanFrom(start), Expression: expression}
		}
		body := p.listUntil(token.RightParen)
		return &ast.Subshell{Span: p.spanFrom(start), Body: body}
	case token.LeftBrace:
		body := p.listUntil(token.RightBrace)
		return &ast.Group{Span: p.spanFrom(start), Body: body}
	case token.If:
		return p.ifCommand()
	case token.While, token.Until:
		loop := &ast.While{Until: p.tok.symbol == token.Until}
		loop.Condition = p.listBefore(token.Do)
		loop.Body = p.listUntil(token.Done)
		loop.Span = p.spanFrom(start)
		return loop
	case token.For, token.Select:
		return p.forCommand(start)
	case token.Case:
		return p.caseCommand(start)
	case token.LeftBrackets:
		return p.conditional(start)
	}
	p.unexpected()
	return nil
}

// listBefore takes the token that opens a list, and reads the list, which closer must follow.
func (p *Parser) listBefore(closer token.Symbol) *ast.List {
	p.next(commandStart)
	list := p.list()
	if p.tok.symbol != closer {
		p.unexpected()
	}
	return list
}

// listUntil is listBefore, but it takes closer too, as the end of a compound command.
func (p *Parser) listUntil(closer token.Symbol) *ast.List {
	list := p.listBefore(closer)
	p.next(afterCompound)
	return list
}

// ifCommand reads a chain of "elif" in a loop, so that a long one does not count as nesting.
func (p *Parser) ifCommand() ast.Command {
	base := len(p.commandStack)
	var otherwise *ast.List
	for more := true; more; more = p.tok.symbol == token.Elif {
		branch := p.ifs.new()
		branch.Start = p.tok.span.Start
		branch.Condition = p.listBefore(token.Then)
		p.next(commandStart)
		branch.Then = p.list()
		p.commandStack = append(p.commandStack, branch)
	}
	if p.tok.symbol == token.Else {
		otherwise = p.listBefore(token.Fi)
	}
	p.expect(token.Fi, afterCompound)
	for {
		top := len(p.commandStack) - 1
		branch := p.commandStack[top].(*ast.If)
		branch.End, branch.Else = p.end, otherwise
		if top == base {
			p.commandStack = p.commandStack[:base]
			return branch
		}
		otherwise = p.newList(branch.Start, top)
	}
}

func (p *Parser) forCommand(start token.Pos) ast.Command {
	isSelect := p.tok.symbol == token.Select
	p.next(argument)
	if p.tok.symbol == token.LeftParen && !isSelect && p.in.Peek() == '(' {
		return p.arithFor(start)
	}
	loop := &ast.For{Name: p.tok.text, Select: isSelect}
	p.expect(token.AnyWord, argument)
	if p.tok.is("do") {
		p.tok.symbol = token.Do
		p.recordAs(token.ReservedWord)
	} else if p.tok.symbol == token.Semicolon {
		p.next(afterCompound)
	} else {
		p.skipNewlines(afterCompound)
		if loop.HasIn = p.acceptIn(); loop.HasIn {
			loop.Words = p.loopWords()
		}
	}
	loop.Body = p.loopBody()
	loop.Span = p.spanFrom(start)
	return loop
}

func (p *Parser) acceptIn() bool {
	if p.tok.symbol == token.In {
		p.tok.symbol = token.AnyWord
	}
	return p.accept("in", argument)
}

func (p *Parser) loopWords() []*ast.Word {
	base := len(p.wordStack)
	for p.tok.symbol == token.AnyWord {
		word := p.takeWord(argument)
		p.wordStack = append(p.wordStack, word)
	}
	if p.tok.symbol != token.Semicolon && p.tok.symbol != token.Newline {
		p.unexpected()
	}
	p.next(afterCompound)
	return p.wordSlices.popFrom(&p.wordStack, base)
}

// loopBody reads "do list done", or "{ list }".
func (p *Parser) loopBody() *ast.List {
	p.skipNewlines(afterCompound)
	if p.tok.symbol == token.LeftBrace {
		return p.listUntil(token.RightBrace)
	}
	if p.tok.symbol != token.Do {
		p.unexpected()
	}
	return p.listUntil(token.Done)
}

// arithFor reads from the second parenthesis of "for ((".
func (p *Parser) arithFor(start token.Pos) ast.Command {
	s, opened := &p.in, p.tok.span.Start
	s.At++
	from := s.At
	var expressions []*ast.Word
	for more := true; more; more = s.Accept(';') {
		for s.Accept(' ') || s.Accept('\t') {
		}
		expression := p.arithWord(untilSemicolon, opened)
		if strings.Trim(expression.Raw, " \t\n") == "" {
			expression = nil
		}
		expressions = append(expressions, expression)
	}
	quoted := "syntax error: `((" + s.TextFrom(from) + "))'"
	s.At++
	closed := s.Accept(')')
	p.tok.span.End = s.Pos()
	p.recordAs(token.Arithmetic)
	switch {
	case !closed:
		p.unexpected()
	case len(expressions) < 3:
		p.fail("syntax error: arithmetic expression required", quoted)
	case len(expressions) > 3:
		p.fail("syntax error: `;' unexpected", quoted)
	}
	if p.next(afterCompound); p.tok.symbol == token.Semicolon {
		p.next(afterCompound)
	}
	body := p.loopBody()
	return &ast.ArithFor{Span: p.spanFrom(start), Init: expressions[0], Condition: expressions[1], Step: expressions[2], Body: body}
}

func (p *Parser) caseCommand(start token.Pos) ast.Command {
	p.next(argument)
	command := p.cases.new()
	command.Subject = p.takeWord(argument)
	p.skipNewlines(argument)
	if !p.acceptIn() {
		p.unexpected()
	}
	command.Clauses = p.clauseList()
	command.Span = p.spanFrom(start)
	return command
}

// clauseList reads up to and including "esac".
func (p *Parser) clauseList() []*ast.Clause {
	var first [16]*ast.Clause
	clauses, mark := first[:0], p.arena.mark()
	for {
		p.skipNewlines(argument)
		if p.accept("esac", afterCompound) {
			break
		}
		clause := p.clause()
		clauses = append(clauses, clause)
		if p.tok.symbol < token.EndClause || p.tok.symbol > token.TestNext {
			p.expect(token.Esac, afterCompound)
			break
		}
		clause.Ending, clause.End = ast.ClauseEnding(p.tok.symbol-token.EndClause), p.tok.span.End
		p.next(argument)
		if p.skimming {
			clauses = clauses[:0]
			p.forget(&mark)
		}
	}
	return p.clauseSlices.copyOf(clauses)
}

func (p *Parser) clause() *ast.Clause {
	clause, base := p.clauses.new(), len(p.wordStack)
	clause.Start = p.tok.span.Start
	if p.tok.symbol == token.LeftParen {
		p.next(argument)
	}
	for {
		word := p.takeWord(argument)
		p.wordStack = append(p.wordStack, word)
		if p.tok.symbol != token.Pipe {
			break
		}
		p.next(argument)
	}
	clause.Patterns = p.wordSlices.popFrom(&p.wordStack, base)
	p.expect(token.RightParen, commandStart)
	clause.Body = p.optionalList()
	clause.End = clause.Body.End
	return clause
}
