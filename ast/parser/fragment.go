package parser

import (
	"io"
	"slices"
	"strings"

	"bysh/ast"
	"bysh/token"
)

// FunctionBody returns the body of f, parsing its Source again if the tree was dropped.
// The syntax must be the one that f was read with.
func FunctionBody(f *ast.Function, syntax *token.Syntax) ast.Command {
	if f.Body != nil {
		return f.Body
	}
	return new(Parser).FunctionBody(f, syntax)
}

// FunctionBody is the function of that name, for a Parser that serves for nothing else and may be the zero value.
// Many small trees take less memory from one Parser than from one each.
func (p *Parser) FunctionBody(f *ast.Function, syntax *token.Syntax) ast.Command {
	if f.Body != nil {
		return f.Body
	}
	settings := f.Settings | when(f.Extglob, ast.WithExtglob) | when(f.Posix, ast.WithPosix) | when(f.ASCII, ast.WithASCII)
	p.renewArena()
	*p = Parser{Options: OptionsFor(settings, syntax), in: token.NewScanner(f.Source, f.BodyStart, &bash), arena: p.arena}
	p.scratch.init()
	p.applyOptions()
	var body ast.Command
	if err := p.catch(func() { p.next(commandStart); body = p.redirectedCompound() }); err != nil {
		// The parser has checked any Source of its own making. For another, the error comes when the function runs.
		word := &ast.Word{Span: f.Span, Raw: f.Source, Parts: []ast.Part{&ast.CommandSubst{Span: f.Span, Deferred: f.Source}}}
		return &ast.Simple{Span: f.Span, Words: []*ast.Word{word}, Line: f.BodyStart.Line}
	}
	return body
}

// Word reads all of text as one unquoted word, in which blanks and operators are plain.
func Word(text string, line int, o Options) (*ast.Word, error) {
	return fragment(text, line, o, func(p *Parser) *ast.Word { return p.unquotedWord(0) })
}

// Template reads text as the body of a here-document whose delimiter is not quoted.
func Template(text string, line int, o Options) (*ast.Word, error) {
	return fragment(text, line, o, (*Parser).documentWord)
}

// Elements reads text as what stands between the parentheses of an array literal.
func Elements(text string, line int, o Options) ([]*ast.Element, error) {
	return fragment(text, line, o, func(p *Parser) []*ast.Element {
		elements := p.elements()
		if p.tok.symbol != token.EndOfInput {
			p.unexpected()
		}
		return elements
	})
}

func fragment[T any](text string, line int, o Options, parse func(*Parser) T) (result T, err error) {
	text = strings.ReplaceAll(text, "\x00", "")
	p := newParser(token.NewScanner(text, token.Pos{Line: int32(line)}, &bash), o)
	if failure := p.catch(func() { result = parse(p) }); failure != nil {
		return result, failure
	}
	p.deliverWarnings()
	return result, nil
}

// Tokens returns the tokens of text in the order in which they start, and the first syntax error, if any.
// A word that holds $( ), <( ) or an array is followed by the tokens inside it. An unfinished word runs to the
// place of the error, and the rest of that line has no tokens. Aliases are not expanded.
func Tokens(text string, o Options) ([]token.Token, error) {
	var tokens []token.Token
	var first error
	o.Alias = nil
	p := New(strings.ReplaceAll(text, "\x00", " "), 1)
	p.Options, p.recorded = o, &tokens
	for {
		from := len(tokens)
		_, err := p.Next()
		if err == io.EOF {
			break
		}
		if first == nil {
			first = err
		}
		for i := from; i < len(tokens); i++ {
			if tokens[i].End == (token.Pos{}) {
				tokens[i].End = p.Position()
			}
		}
	}
	for i := range tokens {
		tokens[i].Text = text[tokens[i].Start.Offset:tokens[i].End.Offset]
	}
	return slices.DeleteFunc(tokens, func(t token.Token) bool { return t.Text == "" }), first
}

// record notes a token for Tokens, and returns its index.
func (p *Parser) record(kind token.Kind, span token.Span) int {
	if p.recorded == nil {
		return 0
	}
	*p.recorded = append(*p.recorded, token.Token{Kind: kind, Span: span})
	return len(*p.recorded) - 1
}

// recordAs corrects the kind and the end of the lookahead, once the grammar has shown them.
func (p *Parser) recordAs(kind token.Kind) {
	if p.recorded != nil {
		(*p.recorded)[p.tok.index] = token.Token{Kind: kind, Span: p.tok.span}
	}
}
