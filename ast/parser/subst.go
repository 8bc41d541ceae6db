package parser

import (
	"strconv"
	"strings"

	"bysh/ast"
	"bysh/token"
)

// dollarSubst reads $(commands), $((expression)) or $[expression].
func (p *Parser) dollarSubst(opener byte) ast.Part {
	s := &p.in
	from, start := s.At, s.Pos()
	s.At++
	s.Accept(opener)
	if s.Syntax.Dollar == token.DollarParameters {
		p.tok = lookahead{symbol: token.LeftParen, text: "(", span: token.Span{Start: start, End: s.Pos()}}
		p.unexpected()
	}
	if opener == '[' {
		expression := p.arithWord(untilClosingBracket, start)
		s.At++
		return &ast.ArithSubst{Raw: s.TextFrom(from), Expression: expression}
	}
	var body *ast.List
	var deferred string
	before, waited := p.outsideText(), p.aliasesWait
	p.aliasesWait = p.Options.LateAliases
	defer func() { p.aliasesWait = waited }()
	if s.Peek() != '(' {
		body = p.substitutedList(start)
	} else if expression := p.doubleParens(start); expression != nil {
		return &ast.ArithSubst{Raw: s.TextFrom(from), Expression: expression}
	} else {
		body, deferred = p.listInDoubleParens(start)
	}
	raw := s.TextFrom(from)
	return &ast.CommandSubst{
		Span: token.Span{Start: start, End: s.Pos()}, Raw: raw, Source: strings.TrimSuffix(strings.TrimPrefix(raw, "$("), ")"),
		Body: body, Deferred: deferred,
		Detached: p.outsideText() != before || p.Options.reprinted && strings.HasPrefix(raw, "$("+ast.AliasesDone),
	}
}

// opensCommands reports whether the "${" at the cursor is followed by commands, and not by a parameter.
func (p *Parser) opensCommands() bool {
	at := p.in.At + len("${")
	if c := p.in.ByteAt(at); c != ' ' && c != '\t' && c != '\n' && c != '|' || p.in.Syntax != &bash {
		return false
	}
	hasName := false
	for ; p.in.ByteAt(at) == ' ' || token.IsNamePart(p.in.ByteAt(at)); at++ {
		hasName = hasName || p.in.ByteAt(at) != ' '
	}
	return !hasName || p.in.ByteAt(at) != '}' // ${ name } is only a slip of the pen
}

// bracedSubst reads ${ commands; } or ${| commands; }. If that fails it returns nil, and has read nothing: before
// bash 5.3 such text was a bad substitution, which is no error until it is expanded.
func (p *Parser) bracedSubst() *ast.CommandSubst {
	s, key := &p.in, p.attemptKey()
	from, before := s.At, p.outsideText()
	subst := &ast.CommandSubst{Span: token.Span{Start: s.Pos()}, InShell: true}
	read := func() {
		s.At += len("${")
		subst.Replies = s.Accept('|')
		subst.Body = p.enclosedList(token.RightBrace, subst.Start)
	}
	if p.attempts[key] == holdsError || !p.try(read) {
		p.remember(key, holdsError)
		return nil
	}
	subst.End, subst.Raw, subst.Detached = s.Pos(), s.TextFrom(from), p.outsideText() != before
	subst.Source = strings.TrimPrefix(subst.Raw[len("${"):len(subst.Raw)-1], "|")
	return subst
}

// outsideText is a count that grows whenever the tree comes to depend on text that is not in the source just read.
func (p *Parser) outsideText() int { return p.expansions + len(p.documents) }

// listInDoubleParens reads the commands of a "$((" that is not arithmetic.
// Bash only matches its parentheses at first, so a syntax error in it waits until it is expanded.
func (p *Parser) listInDoubleParens(opened token.Pos) (body *ast.List, deferred string) {
	key := p.attemptKey()
	if p.attempts[key] != holdsError && p.try(func() { body = p.substitutedList(opened) }) {
		return body, ""
	}
	p.remember(key, holdsError)
	deferred = p.arithWord(untilParen, opened).Raw
	p.in.At++
	return nil, deferred
}

// processSubst reads <(commands) or >(commands).
func (p *Parser) processSubst() ast.Part {
	s := &p.in
	from, start := s.At, s.Pos()
	s.At++
	s.Accept('(')
	before := p.outsideText()
	body := p.substitutedList(start)
	return &ast.ProcessSubst{
		Span: token.Span{Start: start, End: s.Pos()}, Raw: s.TextFrom(from),
		Body: body, Output: s.Src[from] == '>', Detached: p.outsideText() != before,
	}
}

// substitutedList reads commands in the middle of a word, from after "(" to after ")".
func (p *Parser) substitutedList(opened token.Pos) *ast.List {
	return p.enclosedList(token.RightParen, opened)
}

func (p *Parser) enclosedList(closer token.Symbol, opened token.Pos) *ast.List {
	outer, pinned := p.context, p.in.Pin()
	p.inBraces = closer == token.RightBrace
	p.documents, p.opened, p.inSubstitution, p.inDocument = nil, opened, true, false
	p.enter() // the first word may itself hold a substitution
	p.next(commandStart)
	p.depth--
	list := p.optionalList()
	if p.tok.symbol != closer || !p.in.Unpin(pinned) {
		p.unexpected()
	}
	if n := len(p.documents); n > 0 {
		message := "command substitution: " + strconv.Itoa(n) + " unterminated here-document"
		if n > 1 {
			message += "s"
		}
		p.warn(p.tok.span.End.Line, message)
		for _, document := range p.documents {
			document.redirect.Body = p.plainWord("", p.tok.span) // in case no newline ever comes
			outer.documents = append(outer.documents, pendingDocument{document.redirect, outer.inSubstitution})
		}
	}
	p.context = outer
	return list
}

// backquoted reads `commands`. Their end is found first, then backslashes are removed, and only then are they parsed.
func (p *Parser) backquoted(inDoubleQuotes bool) ast.Part {
	s := &p.in
	first, start := s.At, s.Pos()
	s.At++
	from, inner := s.At, s.Pos()
	var unescaped []byte
	for c := s.SkipUntil(token.Expanders); c != '`'; c = s.SkipUntil(token.Expanders) {
		if c == token.End {
			p.unmatched('`', start)
		}
		if at := s.At; s.SkipJoin() {
			unescaped, from = append(unescaped, s.Src[from:at]...), s.At
			continue
		}
		if s.At++; c != '\\' {
			continue
		}
		switch next := s.ByteAt(s.At); {
		case next == token.End:
			continue
		case next == '`' || !s.Syntax.RawBackquotes && (next == '$' || next == '\\' || next == '"' && inDoubleQuotes):
			unescaped, from = append(unescaped, s.Src[from:s.At-1]...), s.At
		}
		s.At++
	}
	source := s.Src[from:s.At]
	if len(unescaped) > 0 {
		source = string(unescaped) + source
	}
	s.At++
	subst := &ast.CommandSubst{Span: token.Span{Start: start, End: s.Pos()}, Raw: s.TextFrom(first), Source: source, Backquoted: true}
	before := p.outsideText()
	read := func() {
		p.aliasesWait = p.Options.LateAliases
		subst.Body = p.wholeList()
	}
	if err := p.within(source, inner, read); err != nil {
		subst.Deferred = source
	}
	subst.Detached = p.outsideText() != before
	return subst
}
