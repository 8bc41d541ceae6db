// Package parser turns shell source into the tree of package ast, one complete command at a time.
// It is a recursive-descent parser with one token of lookahead, and serves every dialect through token.Syntax.
// Read parser.go first, then list.go for the grammar, next.go for tokens and word.go for what is inside a word.
package parser

import (
	"io"
	"strings"

	"bysh/ast"
	"bysh/token"
)

// Options are the settings of the shell that change how source is read.
type Options struct {
	Syntax     *token.Syntax // nil means bash
	Extglob    bool
	Posix      bool
	Compat42   bool                             // in POSIX mode too, single quotes hide a brace in "${name-word}"
	Keywords   bool                             // an assignment counts as one anywhere in a command, as with set -k
	ASCII      bool                             // the locale has no other characters for $'\u…' to give
	NoComments bool                             // "#" is plain, as with interactive_comments off
	NoExtquote bool                             // $'…' is plain text in "${name:-word}"
	Alias      func(name string) (string, bool) // nil means that there are no aliases
	KeepBodies bool                             // never drop the tree of a function's body
	CheckOnly  bool                             // the tree that Next returns will not be read, so it need not be whole
	Warn       func(line int, message string)   // hears of a here-document that lacks its delimiter

	// LateAliases leaves the aliases inside $( ) and backquotes for the time that they run, as bash does.
	LateAliases bool

	reprinted bool
}

// OptionsFor returns the options under which text is read again.
func OptionsFor(s ast.Settings, syntax *token.Syntax) Options {
	return Options{
		Syntax: syntax, Extglob: s&ast.WithExtglob != 0, Posix: s&ast.WithPosix != 0, Keywords: s&ast.WithKeywords != 0,
		ASCII: s&ast.WithASCII != 0, NoComments: s&ast.WithoutComments != 0, reprinted: s&ast.Reprinted != 0,
		Compat42:   s&ast.WithCompat42 != 0,
		NoExtquote: s&ast.WithoutExtquote != 0,
	}
}

func (o *Options) settings() ast.Settings {
	return when(o.Extglob, ast.WithExtglob) | when(o.Posix, ast.WithPosix) | when(o.Keywords, ast.WithKeywords) |
		when(o.ASCII, ast.WithASCII) | when(o.NoComments, ast.WithoutComments) | when(o.reprinted, ast.Reprinted) |
		when(o.Compat42, ast.WithCompat42) | when(o.NoExtquote, ast.WithoutExtquote)
}

func when(on bool, setting ast.Settings) ast.Settings {
	if on {
		return setting
	}
	return 0
}

// bash is the Syntax that nil stands for. Nothing changes it, and its address lets bash skip the checks of dialects.
var bash token.Syntax

// Parser reads commands from text or from a source of lines.
type Parser struct {
	// Options may be changed between commands.
	Options Options

	in token.Scanner
	context
	wordStops  token.Class // where the plain text of an unquoted word may end
	fromLines  bool
	expansions int        // aliases expanded in this command
	consumed   token.Span // by the last call of Next
	warnings   []warning
	attempts   map[attemptKey]attempt
	recorded   *[]token.Token // nil unless Tokens is listening

	text []byte // the start of a Literal that is not one piece of the source
	scratch
	arena
	latest arenaMark // where the tree of the last command starts
	held   *heldTree
}

// context is the state that a substitution sets aside while the commands inside it are read.
type context struct {
	tok            lookahead
	end            token.Pos // of the token before tok
	opened         token.Pos // where the innermost unfinished block began
	documents      []pendingDocument
	depth          int
	inSubstitution bool
	inBraces       bool // of such a substitution, whose "}" may have more of its word after it
	inDocument     bool
	aliasesWait    bool // see Options.LateAliases
	skimming       bool // the tree will be thrown away unread
	endedLine      bool // the newline that the input lacks at its end has been made up
}

type warning struct {
	line    int32
	message string
}

// New returns a parser of text, whose first line has the number firstLine.
func New(text string, firstLine int) *Parser {
	return newParser(token.NewScanner(text, token.Pos{Line: int32(firstLine)}, &bash), Options{})
}

// NewReader returns a parser that calls readLine only when it must, and so never reads past the end of a command.
// The argument continued is true when a command has begun, which is when a prompt shows PS2.
func NewReader(readLine func(continued bool) (line string, ok bool), firstLine int) *Parser {
	p := newParser(token.NewLineScanner(readLine, token.Pos{Line: int32(firstLine)}, &bash), Options{})
	p.fromLines = true
	return p
}

func newParser(in token.Scanner, options Options) *Parser {
	p := &Parser{Options: options, in: in}
	p.scratch.init()
	p.applyOptions()
	return p
}

func (p *Parser) applyOptions() {
	if p.in.Syntax = p.Options.Syntax; p.in.Syntax == nil || *p.in.Syntax == bash {
		p.in.Syntax = &bash
	}
	p.wordStops = token.Metacharacters | token.Expanders | token.Apostrophes
	if p.in.Syntax.CommentsAnywhere && !p.Options.NoComments {
		p.wordStops |= token.Hashes
	}
}

// Next returns the next complete command, having read up to its newline and through its here-documents.
// At the end of the input it returns io.EOF. Any other error is an *Error, after which it resumes at the next line.
func (p *Parser) Next() (*ast.List, error) {
	p.applyOptions()
	p.context, p.expansions, p.attempts, p.warnings = context{skimming: p.Options.CheckOnly}, 0, nil, nil
	p.in.LeaveAliases()
	start := p.in.Pos()
	p.renewArena()
	p.consumed.Start = start

	var list *ast.List
	err := p.catch(func() { list = p.completeCommand() })
	if err != nil {
		p.skipLine()
	}
	p.in.LeaveAliases()
	p.consumed.End = p.in.Pos()
	if !p.fromLines && p.sawNUL() {
		return p.nextWithoutNULs(start)
	}
	p.deliverWarnings()
	switch {
	case err != nil:
		text := p.Text()
		err.Advice = lookalikeIn(text, p.consumed.End.Line-int32(strings.Count(text, "\n")))
		return nil, err
	case list == nil:
		return nil, io.EOF
	}
	return list, nil
}

// skipLine drops what remains of a line that holds an error.
func (p *Parser) skipLine() {
	p.scratch.init()
	p.text = p.text[:0]
	p.in.Seek(p.in.Pos())
	if s := &p.in; (s.At == 0 || s.Src[s.At-1] != '\n') && s.At < len(s.Src) && s.SkipTo('\n') {
		s.At++
	}
}

// sawNUL reports whether the last command held a NUL, or stopped at one as if at the end of the input.
func (p *Parser) sawNUL() bool {
	s := &p.in
	return strings.IndexByte(p.Text(), 0) >= 0 || p.endedLine && s.At < len(s.Src)
}

// nextWithoutNULs reads a command again from lines that have lost their NULs, which bash ignores.
// Doing so afterwards spares all other scripts the search, and leaves alone a binary payload further on.
func (p *Parser) nextWithoutNULs(start token.Pos) (*ast.List, error) {
	p.in.Seek(start)
	readLine := func(bool) (string, bool) {
		from := p.in.At
		if p.in.SkipTo('\n') {
			p.in.At++
		}
		return p.in.Src[from:p.in.At], p.in.At > from
	}
	clean := newParser(token.NewLineScanner(readLine, start, &bash), p.Options)
	clean.fromLines = true
	list, err := clean.Next()
	p.consumed.End = p.in.Pos()
	return list, err
}

func (p *Parser) warn(line int32, message string) {
	p.warnings = append(p.warnings, warning{line, message})
}

// deliverWarnings waits for the end of a command, because parts of one may be read twice.
func (p *Parser) deliverWarnings() {
	if p.Options.Warn != nil {
		for _, w := range p.warnings {
			p.Options.Warn(int(w.line), w.message)
		}
	}
}

// ReadsLines reports whether the parser came from NewReader.
func (p *Parser) ReadsLines() bool { return p.fromLines }

// Position returns where the next command starts.
func (p *Parser) Position() token.Pos { return p.in.Pos() }

// Seek makes a parser of text resume at a place that Position returned for the same text.
func (p *Parser) Seek(to token.Pos) { p.in.Seek(to) }

// AtEnd reports whether only blanks and comments remain in a parser of text.
func (p *Parser) AtEnd() bool {
	if p.in.AliasDepth() > 0 {
		return false
	}
	for rest := p.in.Src[p.in.At:]; rest != ""; {
		switch c := rest[0]; {
		case c == ' ' || c == '\t' || c == '\n':
			rest = rest[1:]
		case c == '#' && !p.Options.NoComments:
			_, rest, _ = strings.Cut(rest, "\n")
		default:
			return false
		}
	}
	return true
}

// Text returns the source that the last call of Next consumed.
// A parser of lines leaves out the blank lines and comments before the command.
func (p *Parser) Text() string { return p.in.Between(p.consumed.Start, p.consumed.End) }

// within runs parse on other text, such as the inside of backquotes, and returns its error.
func (p *Parser) within(text string, start token.Pos, parse func()) *Error {
	in, outer, recorded, attempts := p.in, p.context, p.recorded, p.attempts
	p.in = token.NewScanner(text, start, in.Syntax)
	p.context, p.recorded, p.attempts = context{depth: outer.depth, skimming: outer.skimming}, nil, nil
	heights := p.scratch.heights()
	err := p.catch(parse)
	p.scratch.cut(heights)
	p.in, p.context, p.recorded, p.attempts, p.text = in, outer, recorded, attempts, p.text[:0]
	if err != nil && err.pastLimit {
		p.failPastLimit(err.Messages[0])
	}
	return err
}

// try runs parse within a token. If that fails, it goes back to where it began and reports false.
func (p *Parser) try(parse func()) bool {
	saved := p.checkpoint()
	err := p.catch(parse)
	if err == nil {
		return true
	}
	if err.pastLimit {
		panic(err)
	}
	p.rewind(&saved)
	return false
}

// checkpoint is a state of the parser within a token, with no Literal under way.
type checkpoint struct {
	mark             token.Mark
	context          context
	heights          heights
	warnings, tokens int
}

func (p *Parser) checkpoint() checkpoint {
	c := checkpoint{mark: p.in.Mark(), context: p.context, heights: p.scratch.heights(), warnings: len(p.warnings)}
	if p.recorded != nil {
		c.tokens = len(*p.recorded)
	}
	return c
}

func (p *Parser) rewind(c *checkpoint) {
	p.in.Reset(c.mark)
	p.scratch.cut(c.heights)
	p.context, p.warnings, p.text = c.context, p.warnings[:c.warnings], p.text[:0]
	if p.recorded != nil {
		*p.recorded = (*p.recorded)[:c.tokens]
	}
}
