package parser

import (
	"strconv"
	"strings"

	"bysh/token"
)

const (
	// MaxDepth is how deeply commands, expansions and aliases may nest.
	MaxDepth = 2000
	// maxExpansions stops aliases that multiply, in one complete command.
	maxExpansions = 500_000
)

// Error is a syntax error.
type Error struct {
	Pos token.Pos // its Line is the one that bash reports
	// Messages are the lines to show, as bash words them, without the "file: line N: " before each.
	// There may be none.
	Messages   []string
	Incomplete bool      // the input ended too soon, so more of it could help
	Opened     token.Pos // where the innermost unclosed quote or block began; zero if there is none
	SourceLine string    // the line that holds Pos.Offset
	Column     int       // the byte of SourceLine at fault, counted from 1
	// InArray is set for a stray token in an array literal, after which bash goes on with the next line and status 1.
	InArray bool
	// KeepsStatus is set for a fault inside "[[ ]]", at which bash ends a script with the status that it had.
	KeepsStatus bool
	// InSubstitution is set for a stray token inside $( ), for which bash -c has a status of its own.
	InSubstitution bool

	// Advice is to follow the first message, if the command holds a character that only looks like a plain one.
	Advice string

	pastLimit bool
}

func (e *Error) Error() string {
	if len(e.Messages) == 0 {
		return "line " + strconv.Itoa(int(e.Pos.Line)) + ": syntax error"
	}
	return "line " + strconv.Itoa(int(e.Pos.Line)) + ": " + strings.Join(e.Messages, ": ")
}

// catch runs parse and returns its error. Errors travel as panics, which keeps checks out of every rule.
func (p *Parser) catch(parse func()) (err *Error) {
	defer func() {
		if caught := recover(); caught != nil {
			var ok bool
			if err, ok = caught.(*Error); !ok {
				panic(caught)
			}
		}
	}()
	parse()
	return nil
}

func (p *Parser) newError(at token.Pos, messages ...string) *Error {
	line, index := p.in.LineAt(at)
	return &Error{Pos: at, Messages: messages, Opened: p.opened, SourceLine: line, Column: index + 1}
}

// fail reports an error at the lookahead.
func (p *Parser) fail(messages ...string) {
	panic(p.errorAtToken(messages...))
}

func (p *Parser) errorAtToken(messages ...string) *Error {
	err := p.newError(p.tok.span.Start, messages...)
	err.Pos.Line = p.tok.lastLine()
	err.InSubstitution = p.inSubstitution && p.tok.symbol != token.EndOfInput
	if p.tok.symbol == token.EndOfInput {
		err.Incomplete = true
		if p.endedLine {
			err.Pos.Line++
		}
	}
	return err
}

// unexpected reports that the grammar has no place for the lookahead.
func (p *Parser) unexpected() {
	panic(p.unexpectedError())
}

func (p *Parser) unexpectedError() *Error {
	switch {
	case p.in.Syntax.CshMessages:
		return p.errorAtToken("Invalid null command.")
	case p.tok.symbol != token.EndOfInput:
		return p.errorAtToken("syntax error near unexpected token `"+p.tok.spelling()+"'", "`"+p.in.CurrentLine()+"'")
	case p.inSubstitution:
		return p.errorAtToken(unmatchedMessage(')'))
	}
	return p.errorAtToken("syntax error: unexpected end of file")
}

// failOr reports csh's message where the dialect asks for those, and otherwise an unexpected token.
func (p *Parser) failOr(cshMessage string) {
	if p.in.Syntax.CshMessages {
		p.fail(cshMessage)
	}
	p.unexpected()
}

// unmatched reports that the input ended before closer did.
func (p *Parser) unmatched(closer byte, opened token.Pos) {
	err := p.newError(opened, unmatchedMessage(closer))
	err.Opened, err.Incomplete = opened, !p.in.Syntax.QuotesEndWithLine
	if p.in.Syntax.CshMessages {
		err.Messages[0] = "Unmatched '" + string(rune(closer)) + "'."
	}
	panic(err)
}

func unmatchedMessage(closer byte) string {
	return "unexpected EOF while looking for matching `" + string(rune(closer)) + "'"
}

// enter counts one level of nesting, which the caller takes off p.depth when it is done.
func (p *Parser) enter() {
	if p.depth++; p.depth > MaxDepth {
		p.failTooDeep()
	}
}

func (p *Parser) failTooDeep() {
	p.failPastLimit("syntax error: nested more than " + strconv.Itoa(MaxDepth) + " levels deep")
}

func (p *Parser) failPastLimit(message string) {
	err := p.newError(p.in.Pos(), message)
	err.pastLimit = true
	panic(err)
}
