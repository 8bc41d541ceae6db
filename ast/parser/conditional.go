package parser

import (
	"strings"

	"bysh/ast"
	"bysh/token"
)

// conditional reads "[[ test ]]".
func (p *Parser) conditional(start token.Pos) ast.Command {
	p.next(argument)
	test := p.testChain(token.Or)
	switch {
	case p.accept("]]", afterCompound):
	case p.tok.symbol == token.EndOfInput:
		err := p.testError("unexpected EOF while looking for `]]'")
		err.Pos.Line = start.Line
		panic(err)
	case p.tok.symbol == token.AnyWord:
		panic(p.testError("syntax error in conditional expression"))
	default:
		panic(p.testError("syntax error in conditional expression: unexpected token `%'"))
	}
	return &ast.Conditional{Span: p.spanFrom(start), Test: test}
}

// testError puts the lookahead in the place of "%".
func (p *Parser) testError(message string) *Error {
	err := p.errorAtToken(strings.Replace(message, "%", p.tok.spelling(), 1))
	err.KeepsStatus = true
	return err
}

// testChain reads tests joined by "||", or by "&&", which binds tighter.
func (p *Parser) testChain(joiner token.Symbol) *ast.Test {
	var left *ast.Test
	for op := ""; ; p.next(argument) {
		var right *ast.Test
		if joiner == token.Or {
			right = p.testChain(token.And)
		} else {
			right = p.testTerm()
		}
		if left == nil {
			left = right
		} else {
			left = p.newTest(token.Span{Start: left.Start, End: right.End}, op, []*ast.Test{left, right})
		}
		if p.tok.symbol != joiner {
			return left
		}
		op = p.tok.text
	}
}

func (p *Parser) newTest(span token.Span, op string, operands []*ast.Test, words ...*ast.Word) *ast.Test {
	test := p.tests.new()
	test.Span, test.Op, test.Operands, test.Words = span, op, operands, p.wordSlices.copyOf(words)
	return test
}

func (p *Parser) testTerm() *ast.Test {
	p.skipNewlines(argument)
	start := p.tok.span.Start
	var test *ast.Test
	switch {
	case p.tok.symbol == token.LeftParen:
		p.enter()
		p.next(argument)
		inner := p.testChain(token.Or)
		if p.tok.symbol != token.RightParen {
			if p.atTestOperand() {
				panic(p.testError("expected `)'"))
			}
			panic(p.testError("unexpected token `%', expected `)'"))
		}
		p.depth--
		p.next(argument)
		test = p.newTest(p.spanFrom(start), "(", []*ast.Test{inner})
	case p.tok.is("]]"):
		err := p.testError("")
		err.Messages = nil // bash says nothing of a missing test
		panic(err)
	case p.tok.symbol != token.AnyWord:
		panic(p.testError("unexpected token `%' in conditional command"))
	case p.accept("!", argument):
		p.enter()
		inner := p.testTerm()
		p.depth--
		return p.newTest(token.Span{Start: start, End: inner.End}, "!", []*ast.Test{inner})
	case isUnaryTest(p.tok.text):
		op := p.tok.text
		operand := p.testOperand(argument, "unary")
		test = p.newTest(p.spanFrom(start), op, nil, operand)
	default:
		test = p.binaryTest(start)
	}
	p.skipNewlines(argument)
	return test
}

// binaryTest reads "word operator word", or a lone word.
func (p *Parser) binaryTest(start token.Pos) *ast.Test {
	left := p.takeWord(argument)
	op, m := p.tok.text, argument
	switch s := p.tok.symbol; {
	case s == token.And || s == token.Or || s == token.RightParen || p.tok.is("]]"):
		return p.newTest(left.Span, "-n", nil, left)
	case s == token.Less || s == token.Great:
	case s != token.AnyWord && s != token.DescriptorWord:
		panic(p.testError("unexpected token `%', conditional binary operator expected"))
	case op == "=" || op == "==" || op == "!=":
		m = pattern
	case op == "=~":
		m = regex
	case !isBinaryTest(op):
		panic(p.testError("conditional binary operator expected"))
	}
	right := p.testOperand(m, "binary")
	return p.newTest(p.spanFrom(start), op, nil, left, right)
}

// testOperand takes an operator and returns the word after it.
func (p *Parser) testOperand(m mode, arity string) *ast.Word {
	p.recordAs(token.Operator)
	if p.next(m); m == regex && p.tok.symbol > token.Newline && p.tok.symbol != token.AnyWord {
		panic(p.testError("syntax error in conditional expression: unexpected token `%'"))
	} else if !p.atTestOperand() {
		panic(p.testError("unexpected argument `%' to conditional " + arity + " operator"))
	}
	return p.takeWord(argument)
}

func (p *Parser) atTestOperand() bool { return p.tok.symbol == token.AnyWord && p.tok.text != "]]" }

func isUnaryTest(op string) bool {
	return len(op) == 2 && op[0] == '-' && strings.IndexByte("abcdefghknoprstuvwxzGLNORS", op[1]) >= 0
}

func isBinaryTest(op string) bool {
	switch op {
	case "-eq", "-ne", "-lt", "-le", "-gt", "-ge", "-nt", "-ot", "-ef":
		return true
	}
	return false
}
