package parser

import (
	"bysh/ast"
	"bysh/token"
)

// completeCommand reads and-or lists up to a newline, which it does not look beyond. It returns nil at the end.
func (p *Parser) completeCommand() *ast.List {
	for {
		p.in.StartCommand()
		p.next(commandStart)
		if p.skipEmptyCommands(); p.tok.symbol != token.Newline {
			break
		}
	}
	if p.tok.symbol == token.EndOfInput {
		return nil
	}
	p.in.Continued = true
	start, base := p.tok.span.Start, len(p.commandStack)
	for p.tok.symbol > token.Newline {
		if !p.listItem() && p.tok.symbol > token.Newline {
			p.unexpected()
		}
		p.skipEmptyCommands()
	}
	return p.newList(start, base)
}

func (p *Parser) skipEmptyCommands() {
	for p.tok.symbol == token.Semicolon && p.in.Syntax.CshLists {
		p.next(commandStart)
	}
}

// listItem pushes an and-or list on the command stack, and reports whether ";" or "&" followed it.
func (p *Parser) listItem() (separated bool) {
	start := p.tok.span.Start
	command := p.andOr()
	if p.tok.symbol == token.Ampersand {
		command = &ast.Background{Span: token.Span{Start: start, End: p.tok.span.End}, Command: command}
	}
	p.commandStack = append(p.commandStack, command)
	if separated = p.tok.symbol == token.Ampersand || p.tok.symbol == token.Semicolon; separated {
		p.next(commandStart)
	}
	return separated
}

func (p *Parser) newList(start token.Pos, base int) *ast.List {
	list := p.lists.new()
	list.Span, list.Settings = token.Span{Start: start, End: start}, p.Options.settings()
	if list.Commands = p.commandLists.popFrom(&p.commandStack, base); list.Commands != nil {
		list.End = list.Commands[len(list.Commands)-1].Extent().End
	}
	return list
}

// optionalList reads commands, over any number of lines, up to a token that cannot start one.
func (p *Parser) optionalList() *ast.List {
	p.enter()
	p.skipNewlines(commandStart)
	start, base := p.tok.span.Start, len(p.commandStack)
	var lineEnds []int
	var mark arenaMark
	for count := 0; startsCommand(p.tok.symbol); count++ {
		if p.skimming && count == 1 { // most lists have one command, and need no mark
			mark = p.arena.mark()
		}
		separated := p.listItem()
		if !separated && p.tok.symbol != token.Newline {
			break
		}
		if p.skimming && count > 0 {
			p.commandStack = p.commandStack[:base+1] // all that matters is that there is one
			p.forget(&mark)
		} else if !separated && p.inSubstitution {
			lineEnds = append(lineEnds, len(p.commandStack)-1-base)
		}
		p.skipNewlines(commandStart)
	}
	p.depth--
	list := p.newList(start, base)
	list.LineEnds = lineEnds
	return list
}

// list is optionalList where a command is required.
func (p *Parser) list() *ast.List {
	list := p.optionalList()
	if list.Commands == nil {
		p.unexpected()
	}
	return list
}

// wholeList reads all the input as one list.
func (p *Parser) wholeList() *ast.List {
	p.next(commandStart)
	list := p.optionalList()
	if p.tok.symbol != token.EndOfInput {
		p.unexpected()
	}
	return list
}

func startsCommand(s token.Symbol) bool {
	switch s {
	case token.AnyWord, token.AssignmentWord, token.DescriptorWord, token.Function, token.Coproc, token.Time, token.Bang:
		return true
	}
	return s.IsRedirection() || startsCompound(s)
}

func (p *Parser) andOr() ast.Command {
	start := p.tok.span.Start
	left := p.pipeline()
	for p.tok.symbol == token.And || p.tok.symbol == token.Or {
		or := p.tok.symbol == token.Or
		p.next(commandStart)
		p.skipNewlines(commandStart)
		right := p.pipeline()
		node := p.andOrs.new()
		node.Span, node.Left, node.Right, node.Or = p.spanFrom(start), left, right, or
		left = node
	}
	return left
}

func (p *Parser) pipeline() ast.Command {
	line := ast.Pipeline{Span: p.tok.span}
	if (p.tok.symbol == token.Bang || p.tok.symbol == token.Time) && p.pipelinePrefix(&line) {
		return p.newPipeline(&line, len(p.commandStack))
	}
	stage := p.command()
	if p.tok.symbol != token.Pipe && p.tok.symbol != token.PipeBoth && !line.Negated && !line.Timed {
		return stage
	}
	base := len(p.commandStack)
	for p.tok.symbol == token.Pipe || p.tok.symbol == token.PipeBoth {
		p.checkStreams(stage, len(p.commandStack) > base, true)
		if p.tok.symbol == token.PipeBoth {
			stage = p.withErrorsPiped(stage)
		}
		p.commandStack = append(p.commandStack, stage)
		if p.next(commandStart); !p.in.Syntax.CshLists {
			p.skipNewlines(commandStart)
		}
		stage = p.command()
	}
	p.checkStreams(stage, true, false)
	p.commandStack = append(p.commandStack, stage)
	return p.newPipeline(&line, base)
}

func (p *Parser) newPipeline(prefix *ast.Pipeline, base int) *ast.Pipeline {
	line := *prefix
	line.End, line.Stages = p.end, p.commandLists.popFrom(&p.commandStack, base)
	return &line
}

// pipelinePrefix reads any "!" and "time", and reports whether they stand alone.
func (p *Parser) pipelinePrefix(line *ast.Pipeline) (alone bool) {
	for {
		switch {
		case p.tok.symbol == token.Bang:
			line.Negated = !line.Negated
			p.next(commandStart)
		case p.tok.symbol == token.Time && !(p.Options.Posix && p.optionFollows()):
			line.Timed = true
			p.next(commandStart)
			line.PosixTime = p.accept("-p", commandStart) || line.PosixTime
			line.PosixTime = p.accept("--", commandStart) || line.PosixTime
		default:
			s := p.tok.symbol
			return s <= token.Newline || s == token.Semicolon || s == token.RightParen && line.Timed && p.inSubstitution
		}
	}
}

// optionFollows reports whether the next word starts with "-", which in POSIX mode makes "time" a program.
func (p *Parser) optionFollows() bool {
	i := p.in.At
	for p.in.ByteAt(i) == ' ' || p.in.ByteAt(i) == '\t' {
		i++
	}
	return p.in.ByteAt(i) == '-'
}

// withErrorsPiped adds the "2>&1" that "|&" stands for.
func (p *Parser) withErrorsPiped(stage ast.Command) ast.Command {
	redirect := &ast.Redirect{Span: p.tok.span, Op: ast.DupOutput, Spelling: "|&", Fd: 2, Target: p.plainWord("1", p.tok.span)}
	switch stage := stage.(type) {
	case *ast.Simple:
		stage.Redirects = append(stage.Redirects, redirect)
	case *ast.Redirected:
		stage.Redirects = append(stage.Redirects, redirect)
	case *ast.Function, *ast.Coproc: // they write nothing to the pipe's side
	default:
		return &ast.Redirected{Span: stage.Extent(), Command: stage, Redirects: []*ast.Redirect{redirect}}
	}
	return stage
}

func (p *Parser) command() ast.Command {
	switch s := p.tok.symbol; {
	case s == token.Time: // it is reserved only at the start of a pipeline
		p.tok.symbol = token.AnyWord
	case s == token.Function:
		return p.keywordFunction()
	case s == token.Coproc:
		return p.coproc()
	case startsCompound(s):
		return p.redirectedCompound()
	}
	return p.simple(argument)
}
