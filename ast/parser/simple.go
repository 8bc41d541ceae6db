package parser

import (
	"strings"

	"bysh/ast"
	"bysh/token"
)

// simple reads a simple command, or a function definition that looks like one at first.
// After "coproc", afterName is reservedWords, and a first word followed by a compound command is a Coproc.
func (p *Parser) simple(afterName mode) ast.Command {
	start, base := p.tok.span.Start, len(p.wordStack)
	var assigns []*ast.Assign
	var redirects []*ast.Redirect
	var line int32
	m := commandName
	for first := true; ; first = false {
		switch s := p.tok.symbol; {
		case s == token.AssignmentWord:
			if assigns == nil {
				assigns = p.assignSlices.copyOf([]*ast.Assign{p.tok.assign})
			} else {
				assigns = append(assigns, p.tok.assign)
			}
			if first {
				line = p.tok.lastLine()
			}
			if len(p.wordStack) == base {
				m = commandName
			}
			p.next(m)
		case s == token.AnyWord && len(p.wordStack) > base:
			if p.Options.Posix && len(p.wordStack) == base+1 && p.wordStack[base].Raw == "command" {
				m = argumentsOf(p.tok.text)
			}
			if redirects != nil && p.in.Syntax.CshRedirections {
				p.failOr("Syntax error: argument after redirection.")
			}
			p.wordStack = append(p.wordStack, p.word())
			p.next(m)
		case s == token.AnyWord:
			name, span := p.tok.text, p.tok.span
			p.recordAs(token.CommandName)
			p.wordStack = append(p.wordStack, p.word())
			if m = argumentsOf(name); p.Options.Keywords {
				m = assignments
			}
			if !first {
				p.next(m)
				continue
			}
			p.next(m | afterName)
			line = p.tok.lastLine() // bash notes the line once it has seen that this is no function
			if afterName != 0 && startsCompound(p.tok.symbol) {
				p.wordStack = p.wordStack[:base]
				return &ast.Coproc{Name: name, Command: p.redirectedCompound()}
			}
			if p.tok.symbol == token.LeftParen && !p.in.Syntax.NoReservedWords {
				p.wordStack = p.wordStack[:base]
				p.next(argument)
				p.expect(token.RightParen, commandStart)
				return p.function(span.Start, name)
			}
		case s == token.DescriptorWord || s.IsRedirection():
			if p.in.Syntax.CshRedirections && len(p.wordStack) == base {
				p.unexpected()
			}
			if assigns != nil || len(p.wordStack) > base {
				m &^= arrays | subscripts | aliases
			}
			redirects = append(redirects, p.redirect(m))
			if first {
				line = p.end.Line
			}
		case first:
			p.unexpected()
		default:
			command := p.simples.new()
			command.Span, command.Line = p.spanFrom(start), line
			command.Assigns, command.Redirects = assigns, redirects
			command.Words = p.wordSlices.popFrom(&p.wordStack, base)
			if p.in.Syntax != &bash {
				p.checkStreams(command, false, false)
				p.replaceWordAlias(command)
			}
			return command
		}
	}
}

// argumentsOf returns how the arguments of a command are read.
func argumentsOf(name string) mode {
	switch name {
	case "declare", "typeset", "local", "export", "readonly", "alias":
		return declarations | arrays
	case "eval", "let":
		return arrays
	}
	return argument
}

// replaceWordAlias applies an alias in a dialect where the value is only words: quotes count in it, operators do not.
func (p *Parser) replaceWordAlias(command *ast.Simple) {
	if !p.in.Syntax.WordAliases || p.Options.Alias == nil || command.Words == nil {
		return
	}
	name := command.Words[0]
	value, ok := p.Options.Alias(name.Raw)
	if !ok || strings.ContainsAny(name.Raw, `'"\`) {
		return
	}
	syntax := *p.in.Syntax
	syntax.Plain += ";&|()<>"
	var words []*ast.Word
	err := p.within(value, name.Start, func() {
		p.in.Syntax = &syntax
		for p.next(noDescriptor); p.tok.symbol != token.EndOfInput; p.next(noDescriptor) {
			if p.tok.symbol == token.AnyWord {
				words = append(words, p.word())
				words[len(words)-1].Span = name.Span
			}
		}
	})
	if err != nil {
		p.fail(err.Messages...)
	}
	command.Words = append(words, command.Words[1:]...)
}

func (p *Parser) coproc() ast.Command {
	start := p.tok.span.Start
	p.next(commandStart)
	var command ast.Command
	if p.tok.symbol == token.Time {
		p.tok.symbol = token.AnyWord
	}
	if startsCompound(p.tok.symbol) {
		command = p.redirectedCompound()
	} else {
		command = p.simple(reservedWords)
	}
	switch command := command.(type) {
	case *ast.Coproc:
		command.Span = p.spanFrom(start)
		return command
	case *ast.Function:
		p.unexpected()
	}
	return &ast.Coproc{Span: p.spanFrom(start), Command: command}
}
