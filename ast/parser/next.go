package parser

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"bysh/ast"
	"bysh/token"
)

// lookahead is the token that the grammar is about to take.
type lookahead struct {
	symbol        token.Symbol
	readDocuments bool // here-documents followed this newline
	span          token.Span
	text          string
	word          *ast.Word   // nil for a word of plain text, whose node is made only if it is needed
	assign        *ast.Assign // of an AssignmentWord
	index         int         // among the recorded tokens
}

// is reports whether the token is the given word, with no quoting.
func (t *lookahead) is(text string) bool { return t.symbol == token.AnyWord && t.text == text }

func (t *lookahead) spelling() string {
	switch t.symbol {
	case token.Newline:
		return "newline"
	case token.EndOfInput:
		return "EOF"
	}
	return t.text
}

// lastLine is the line that bash has reached when it has read the token.
func (t *lookahead) lastLine() int32 {
	if t.symbol == token.Newline {
		return t.span.Start.Line
	}
	return t.span.End.Line
}

// mode is what the grammar allows the next token to be.
type mode uint16

const (
	reservedWords mode = 1 << iota
	aliases
	assignments  // name=value is an AssignmentWord
	declarations // name=value is a word that has its Assign set
	arrays       // name=(…) is one token
	subscripts   // blanks do not end name[…]
	keys         // an array's element, which may be [key]=value
	noDescriptor
	pattern // extended patterns are on, whatever the option says
	regex

	argument     mode = 0
	commandName       = aliases | assignments | arrays | subscripts
	commandStart      = reservedWords | commandName
)

// next takes the lookahead and reads another.
func (p *Parser) next(m mode) {
	s, t := &p.in, &p.tok
	p.end = t.span.End
	for {
		c, afterAlias := s.SkipBlanks()
		if afterAlias {
			m |= aliases
		}
		start := s.Pos()
		switch {
		case c == '\n' || c == token.End:
			p.endLine(c, start)
			return
		case c == '#' && !p.Options.NoComments:
			s.SkipTo('\n')
			p.record(token.Comment, token.Span{Start: start, End: s.Pos()})
			continue
		case c == '}' && p.inBraces && m&reservedWords != 0:
			s.At++
			t.symbol, t.text, t.span, t.readDocuments = token.RightBrace, "}", token.Span{Start: start, End: s.Pos()}, false
			t.index = p.record(token.ReservedWord, t.span)
			return
		case token.Metacharacters.Has(c) && p.endsWord(c) && (m&regex == 0 || c != '(' && c != '|'):
			t.symbol, t.text = s.Operator()
			t.span.Start, t.span.End, t.readDocuments = start, s.Pos(), false
			t.index = p.record(t.symbol.Kind(), t.span)
			return
		}
		index := p.record(token.Word, token.Span{Start: start})
		p.scanWord(m, start)
		t.index, t.readDocuments = index, false
		if p.classifyWord(m) {
			p.recordAs(t.symbol.Kind())
			return
		}
		m |= aliases
	}
}

// endLine reads a newline and the here-documents that wait for it. Input that lacks its last newline is given one.
func (p *Parser) endLine(c byte, start token.Pos) {
	s, t := &p.in, &p.tok
	t.symbol, t.span = token.Newline, token.Span{Start: start, End: start}
	switch {
	case c == '\n':
		s.At++
		t.span.End = s.Pos()
	case !p.endedLine && (s.At < len(s.Src) || s.At > 0 && s.Src[s.At-1] != '\n'):
		p.endedLine = true
	default:
		t.symbol = token.EndOfInput
	}
	t.index = p.record(token.LineEnd, t.span)
	if t.readDocuments = len(p.documents) > 0; t.readDocuments {
		p.readDocuments()
	}
}

// endsWord reports whether the metacharacter c, at the cursor, is one here.
func (p *Parser) endsWord(c byte) bool {
	return !p.in.Syntax.IsPlain(c) && (c != '<' && c != '>' || !p.atProcessSubst())
}

func (p *Parser) atProcessSubst() bool {
	return p.in.PeekSecond() == '(' && !p.in.Syntax.NoReservedWords
}

// scanWord makes the word at the cursor the lookahead.
func (p *Parser) scanWord(m mode, start token.Pos) {
	s, t := &p.in, &p.tok
	from := s.At
	c := s.SkipUntil(p.wordStops)
	text := s.Src[from:s.At]
	var word *ast.Word
	var assign *ast.Assign
	switch {
	case m&(assignments|declarations|arrays|keys) != 0 && p.mayAssign(text, c, m):
		s.At = from
		word, assign = p.assignment(m)
	case c == ' ' || c == '\n' || c == '\t' || c == token.End && text != "":
	case (c == ';' || c == ')') && !s.Syntax.IsPlain(c):
	default:
		word = p.unquotedWordFrom(from, start, p.wordRules(m))
	}
	t.symbol, t.text, t.word, t.assign = token.AnyWord, text, word, assign
	t.span.Start, t.span.End = start, s.Pos()
	if word != nil {
		t.text = word.Raw
	} else if assign != nil {
		t.symbol, t.text = token.AssignmentWord, assign.Raw
	}
}

// classifyWord settles what the word in the lookahead is. It reports false if it was an alias, whose value comes next.
func (p *Parser) classifyWord(m mode) bool {
	s, t := &p.in, &p.tok
	if t.symbol != token.AnyWord {
		return true
	}
	if s.Syntax != &bash {
		if p.checkWordLength(); s.Syntax.OperatorsAreWords && s.Syntax.Operator(t.text) != token.Illegal {
			t.symbol = s.Syntax.Operator(t.text)
			return true
		}
	}
	if s.At < len(s.Src) && (s.Src[s.At] == '<' || s.Src[s.At] == '>') && m&noDescriptor == 0 && p.isDescriptor(t.text) {
		t.symbol = token.DescriptorWord
		return true
	}
	if m&reservedWords != 0 && !s.Syntax.NoReservedWords {
		t.symbol = token.LookupReserved(t.text)
	}
	if m&aliases == 0 || p.Options.Alias == nil || p.aliasesWait || t.symbol != token.AnyWord && p.Options.Posix {
		return true
	}
	return !p.expandAlias(t.text)
}

func (p *Parser) expandAlias(name string) bool {
	if p.in.Syntax.WordAliases || strings.ContainsAny(name, `'"\`) {
		return false
	}
	value, ok := p.Options.Alias(name)
	if !ok || p.in.InAlias(name) {
		return false
	}
	if p.in.AliasDepth() >= MaxDepth {
		p.failTooDeep()
	}
	if p.expansions++; p.expansions > maxExpansions {
		p.failPastLimit("syntax error: more than " + strconv.Itoa(maxExpansions) + " aliases in one command")
	}
	p.in.PushAlias(name, value)
	return true
}

// isDescriptor reports whether a word that touches a redirection is a number, {name} or {name[subscript]}.
func (p *Parser) isDescriptor(text string) bool {
	if p.in.Syntax.NoDescriptors || p.in.AtAliasEnd() || text == "" {
		return false
	}
	if token.IsDigit(text[0]) {
		_, err := strconv.ParseInt(text, 10, 32)
		return err == nil
	}
	if text[0] != '{' || p.in.Syntax.NoReservedWords {
		return false
	}
	length := token.NameLength(text[1:])
	rest := text[1+length:]
	return length > 0 && (rest == "}" || len(rest) > 3 && rest[0] == '[' && strings.HasSuffix(rest, "]}"))
}

func (p *Parser) checkWordLength() {
	limit, text := p.in.Syntax.MaxWordLength, p.tok.text
	if limit == 0 || len(text) <= limit {
		return
	}
	if p.tok.word != nil {
		text, _ = removeQuotes(p.tok.word.Parts)
	}
	if utf8.RuneCountInString(text) > limit {
		p.failOr("Word too long.")
	}
}

// word returns the node of the word in the lookahead.
func (p *Parser) word() *ast.Word {
	if p.tok.word != nil {
		return p.tok.word
	}
	return p.plainWord(p.tok.text, p.tok.span)
}

// takeWord returns the lookahead, which must be a word, and reads the next token.
func (p *Parser) takeWord(then mode) *ast.Word {
	if p.tok.symbol != token.AnyWord {
		p.unexpected()
	}
	word := p.word()
	p.next(then)
	return word
}

// expect takes the lookahead, which must be the given symbol.
func (p *Parser) expect(symbol token.Symbol, then mode) {
	if p.tok.symbol != symbol {
		p.unexpected()
	}
	p.next(then)
}

// accept takes the lookahead if it is the given word, which is reserved only here.
func (p *Parser) accept(text string, then mode) bool {
	if !p.tok.is(text) {
		return false
	}
	p.recordAs(token.ReservedWord)
	p.next(then)
	return true
}

func (p *Parser) skipNewlines(m mode) {
	for p.tok.symbol == token.Newline && !p.in.Syntax.CommandsEndWithLine {
		p.next(m)
	}
}

// spanFrom returns the span from start to the end of the last token taken.
func (p *Parser) spanFrom(start token.Pos) token.Span { return token.Span{Start: start, End: p.end} }
