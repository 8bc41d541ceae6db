package parser

import (
	"strings"

	"bysh/ast"
	"bysh/token"
)

func isSpecialParam(c byte) bool {
	return c == '@' || c == '*' || c == '#' || c == '?' || c == '-' || c == '$' || c == '!'
}

// startsExpansion reports whether a dollar sign before next is special.
func (p *Parser) startsExpansion(next byte) bool {
	switch rule := p.in.Syntax.Dollar; next {
	case '_':
		return rule != token.DollarAlphanumeric
	case '[':
		return rule != token.DollarParameters
	}
	return token.IsNamePart(next) || next == '{' || next == '(' || isSpecialParam(next)
}

// expansion reads from a dollar sign, which next follows.
func (p *Parser) expansion(next byte, quoted bool) ast.Part {
	s := &p.in
	if next == '(' || next == '[' {
		return p.dollarSubst(next)
	}
	if next == '{' && p.opensCommands() {
		if subst := p.bracedSubst(); subst != nil {
			return subst
		}
	}
	from, param := s.At, p.params.new()
	s.At++
	s.Peek()
	switch {
	case next == '{':
		opened := s.Pos()
		s.At++
		p.bracedParam(param, quoted, opened)
	case !token.IsNameStart(next):
		s.At++
		param.Name = s.Src[s.At-1 : s.At]
	case s.Syntax.Dollar == token.DollarAlphanumeric:
		first := s.At
		for c := next; c != '_' && token.IsNamePart(c); c = s.Peek() {
			s.At++
		}
		param.Name = s.TextFrom(first)
	default:
		param.Name = s.Name()
	}
	param.Raw = s.TextFrom(from)
	return param
}

// wholeWordParam is unquotedPart for a dollar sign under token.DollarWholeWord.
func (p *Parser) wholeWordParam(from int, startsWord bool) int {
	s := &p.in
	first := s.At
	if s.At++; !startsWord {
		return from
	}
	for strings.IndexByte(" \t\n#\x00", s.SkipUntil(p.wordStops)) < 0 {
		s.At++
	}
	if s.At == first+1 {
		return from
	}
	p.pushPart(&ast.Param{Raw: s.Src[first:s.At], Name: s.Src[first+1 : s.At]})
	return s.At
}

// bracedParam reads from after "${" to after its "}".
func (p *Parser) bracedParam(param *ast.Param, quoted bool, opened token.Pos) {
	p.enter()
	valid := p.paramName(param) && p.paramOperation(param, quoted, opened)
	if p.in.Syntax.Dollar == token.DollarParameters {
		posix := param.Op <= ast.Length || ast.UseDefault <= param.Op && param.Op <= ast.TrimLongSuffix
		valid = valid && posix && !param.Indirect && param.Index == nil && param.All == 0
	}
	if !valid {
		*param = ast.Param{Name: param.Name, Op: ast.BadSubstitution}
		p.unquotedWord(untilBrace)
	}
	if !p.in.Accept('}') {
		p.unmatched('}', opened)
	}
	p.depth--
}

// paramName reads the name, with a "#" or "!" before it and a subscript after it, and reports whether all is valid.
func (p *Parser) paramName(param *ast.Param) bool {
	s := &p.in
	switch s.Peek() {
	case '#':
		if next := s.PeekSecond(); token.IsNamePart(next) || isSpecialParam(next) && s.ByteAt(s.At+2) == '}' {
			s.At++
			param.Op = ast.Length
		} else if strings.IndexByte("%:=+/", next) >= 0 && s.ByteAt(s.At+2) == '}' {
			return false
		}
	case '!':
		next := s.PeekSecond()
		if token.IsNamePart(next) || next == '@' || next == '*' || (next == '#' || next == '?') && !p.Options.Posix {
			s.At++
			param.Indirect = true
		}
	}
	switch c := s.Peek(); {
	case token.IsDigit(c):
		param.Name = s.Name()
		return strings.Trim(param.Name, "0123456789") == ""
	case c == '$' && (isOpener(s.PeekSecond()) || s.PeekSecond() == '\''):
		return false
	case isSpecialParam(c):
		s.At++
		param.Name = s.Src[s.At-1 : s.At]
		return true
	case !token.IsNameStart(c):
		return false
	}
	param.Name = s.Name()
	switch c := s.Peek(); {
	case param.Indirect && (c == '@' || c == '*') && s.PeekSecond() == '}':
		s.At++
		param.Op, param.All, param.Indirect = ast.ListNames, c, false
	case c == '[':
		s.At++
		return p.paramSubscript(param)
	}
	return true
}

func (p *Parser) paramSubscript(param *ast.Param) bool {
	s := &p.in
	if c := s.Peek(); (c == '@' || c == '*') && s.PeekSecond() == ']' {
		s.At++
		s.Accept(']')
		if param.All = c; param.Indirect && s.Peek() == '}' {
			param.Op, param.Indirect = ast.ListKeys, false
		}
		return true
	}
	param.Index = p.unquotedWord(untilBracket | untilBrace)
	return s.Accept(']') && param.Index.Raw != ""
}

// paramOperation reads the operator and its operands, if there is one, and reports whether all is valid.
func (p *Parser) paramOperation(param *ast.Param, quoted bool, opened token.Pos) bool {
	s := &p.in
	const operand = untilBrace | withProcesses
	c := s.Peek()
	if c == '}' || param.Op != ast.Plain {
		return c == '}'
	}
	if c == ':' && strings.IndexByte("-=?+", s.PeekSecond()) >= 0 {
		s.At++
		param.Colon, c = true, s.Peek()
	}
	switch c {
	case '-', '=', '?', '+':
		s.At++
		param.Op = ast.UseDefault + ast.ParamOp(strings.IndexByte("-=?+", c))
		if quoted {
			param.Arg = p.quotedOperand()
		} else {
			param.Arg = p.unquotedWord(operand)
		}
	case '#', '%', '^', ',', '~':
		s.At++
		param.Op = [...]ast.ParamOp{
			ast.TrimShortPrefix, ast.TrimShortSuffix, ast.UpperFirst, ast.LowerFirst, ast.ToggleFirst,
		}[strings.IndexByte("#%^,~", c)]
		if s.Accept(c) {
			param.Op++ // each doubled operator is declared after its single form
		}
		param.Arg = p.unquotedWord(operand)
	case '/':
		s.At++
		p.replacement(param)
	case ':':
		if s.At++; s.Peek() == '}' || s.Syntax.Dollar == token.DollarParameters {
			return false
		}
		param.Op, param.Arg = ast.Slice, p.arithWord(untilColon, opened)
		if s.Accept(':') {
			param.Arg2 = p.arithWord(untilClosingBrace, opened)
		}
	case '@':
		s.At++
		param.Op, param.Arg = ast.Transform, p.unquotedWord(untilBrace)
	default:
		return false
	}
	return true
}

// replacement reads from after the first slash of ${name/pattern/replacement}.
func (p *Parser) replacement(param *ast.Param) {
	s := &p.in
	switch {
	case s.Accept('/'):
		param.Op = ast.ReplaceAll
	case s.Accept('#'):
		param.Op = ast.ReplacePrefix
	case s.Accept('%'):
		param.Op = ast.ReplaceSuffix
	default:
		param.Op = ast.ReplaceFirst
	}
	c := s.Peek()
	first, start := s.At, s.Pos()
	if c == '/' && param.Op == ast.ReplaceAll {
		s.At++ // this pattern cannot be empty, so the slash belongs to it
	}
	param.Arg = p.unquotedWordFrom(first, start, untilBrace|untilSlash|withProcesses)
	if s.Accept('/') {
		param.Arg2 = p.unquotedWord(untilBrace | withProcesses)
	}
}
