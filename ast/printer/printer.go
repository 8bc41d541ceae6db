// Package printer turns a tree back into text: in bash's own layout for declare -f and jobs (printer.go, the file
// to read first), as source that keeps every line number (source.go), or as an outline for people (tree.go).
package printer

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"bysh/ast"
	"bysh/ast/parser"
)

// Function returns a function's definition as declare -f and type print it, without the last newline.
func Function(name string, body ast.Command) string {
	p := printer{step: 4}
	p.write(name, " () \n{ \n")
	p.functionBody(body, p.step)
	return string(p.out)
}

// Exported returns a function as bash writes it in the variable BASH_FUNC_name%%.
func Exported(body ast.Command) string {
	var p printer
	p.write("() { ")
	p.functionBody(body, 1)
	return string(p.out)
}

// Command returns c as jobs and $BASH_COMMAND show it.
func Command(c ast.Command) string {
	p := printer{step: 4}
	p.command(c)
	p.flushDocuments()
	return string(p.out)
}

// printer lays commands out as bash does, odd spaces included, because scripts compare and cut up this text.
type printer struct {
	out           []byte
	margin, step  int
	inFunction    bool // each command of a list gets a line
	documents     []*ast.Redirect
	afterDocument bool // bash leaves out the next ";" of a list
}

func (p *printer) write(texts ...string) {
	for _, text := range texts {
		p.out = append(p.out, text...)
	}
}

func (p *printer) endsWith(text string) bool { return bytes.HasSuffix(p.out, []byte(text)) }

func (p *printer) newline(text string) {
	p.flushDocuments()
	p.write("\n", strings.Repeat(" ", p.margin), text)
}

// semicolon ends a list, unless "&" or a here-document has.
func (p *printer) semicolon() {
	p.flushDocuments()
	if !p.endsWith(" &") && !p.endsWith("\n") {
		p.write(";")
	}
}

// flushDocuments writes the here-documents that wait for the end of the line, and reports whether there were any.
func (p *printer) flushDocuments() bool {
	if p.documents == nil {
		return false
	}
	p.write("\n")
	for _, r := range p.documents {
		p.write(r.Body.Raw, r.Delimiter, "\n")
	}
	p.documents, p.afterDocument = nil, true
	return true
}

// block writes a list on lines of its own, one step further in.
func (p *printer) block(list *ast.List) {
	p.margin += p.step
	if len(list.Commands) > 0 {
		p.newline("")
		p.list(list)
	} else {
		p.write("\n")
	}
	p.margin -= p.step
	p.flushDocuments()
}

// functionBody writes from after a function's opening brace. A body that is a group lends it its braces.
func (p *printer) functionBody(body ast.Command, step int) {
	var redirects []*ast.Redirect
	if redirected, ok := body.(*ast.Redirected); ok {
		if group, ok := redirected.Command.(*ast.Group); ok {
			body, redirects = group, redirected.Redirects
		}
	}
	if group, ok := body.(*ast.Group); ok {
		body = group.Body
	}
	outer := p.inFunction
	p.inFunction, p.margin = true, p.margin+step
	p.write(strings.Repeat(" ", p.margin))
	p.command(body)
	p.inFunction, p.margin = outer, p.margin-step
	p.newline("}")
	p.redirects(redirects, true)
	p.flushDocuments()
	p.afterDocument = false
}

func (p *printer) command(c ast.Command) {
	switch c := c.(type) {
	case *ast.List:
		p.list(c)
	case *ast.Background:
		p.command(c.Command)
		p.write(" &")
	case *ast.AndOr:
		p.command(c.Left)
		p.connect(choose(c.Or, " || ", " && "))
		p.command(c.Right)
	case *ast.Pipeline:
		p.pipeline(c)
	case *ast.Simple:
		p.simple(c)
	case *ast.Redirected:
		p.command(c.Command)
		p.redirects(c.Redirects, true)
	case *ast.Function:
		p.write("function ", c.Name, " () ")
		p.newline("{ \n")
		p.functionBody(parser.FunctionBody(c, nil), p.step)
	case *ast.Coproc:
		// A simple command cannot take a name, although bash 5.2 prints one that it cannot read back.
		_, simple := c.Command.(*ast.Simple)
		p.write("coproc ", choose(simple, "", choose(c.Name == "", "COPROC", c.Name)+" "))
		p.command(c.Command)
	case *ast.Arith:
		p.write("((", p.word(c.Expression), "))")
	case *ast.Conditional:
		p.write("[[ ")
		p.test(c.Test)
		p.write(" ]]")
	default:
		p.compound(c)
	}
}

func choose(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}

func (p *printer) connect(operator string) {
	if p.write(operator); p.flushDocuments() {
		p.write(" ")
	}
}

func (p *printer) list(list *ast.List) {
	for i, c := range list.Commands {
		if i > 0 {
			_, endsLine := slices.BinarySearch(list.LineEnds, i-1)
			p.separate(list.Commands[i-1], endsLine)
		}
		p.command(c)
	}
}

func (p *printer) separate(before ast.Command, endsLine bool) {
	if _, background := before.(*ast.Background); background {
		p.connect("")
		p.write(" ")
		return
	}
	flushed := p.flushDocuments()
	switch {
	case p.inFunction:
		p.write(choose(p.afterDocument, "", ";"))
		p.afterDocument = false
		p.newline("")
	case endsLine:
		p.write("\n")
	default:
		p.write(choose(flushed, " ", "; "))
	}
}

func (p *printer) pipeline(c *ast.Pipeline) {
	p.write(choose(c.Timed, "time ", ""), choose(c.PosixTime, "-p ", ""), choose(c.Negated, "! ", ""))
	for i, stage := range c.Stages {
		if i > 0 {
			p.connect(" |")
			p.write(" ")
		}
		p.command(stage)
	}
}

func (p *printer) compound(c ast.Command) {
	switch c := c.(type) {
	case *ast.Subshell:
		p.write("( ")
		p.list(c.Body)
		p.flushDocuments()
		p.write(" )")
	case *ast.Group:
		if p.write("{ "); p.inFunction {
			p.block(c.Body)
			p.newline("}")
		} else {
			p.list(c.Body)
			p.semicolon()
			p.write(" }")
		}
	case *ast.If:
		p.write("if ")
		p.list(c.Condition)
		p.semicolon()
		p.write(" then")
		p.blockBefore(c.Then, choose(c.Else == nil, "fi", "else"))
		if c.Else != nil {
			p.blockBefore(c.Else, "fi")
		}
	case *ast.While:
		p.write(choose(c.Until, "until ", "while "))
		p.list(c.Condition)
		p.semicolon()
		p.write(" do")
		p.blockBefore(c.Body, "done")
	case *ast.For:
		p.write(choose(c.Select, "select ", "for "), c.Name, " in ", choose(c.HasIn, p.words(c.Words, " "), `"$@"`), ";")
		p.newline("do")
		p.blockBefore(c.Body, "done")
	case *ast.ArithFor:
		p.write("for ((", p.loopExpression(c.Init), "; ", p.loopExpression(c.Condition), "; ", p.loopExpression(c.Step), "))")
		p.newline("do")
		p.blockBefore(c.Body, "done")
	case *ast.Case:
		p.write("case ", p.word(c.Subject), " in ")
		p.margin += p.step
		for _, clause := range c.Clauses {
			p.newline(choose(clause.Patterns[0].Raw == "esac", "(", "") + p.words(clause.Patterns, " | ") + ")")
			p.block(clause.Body)
			p.newline(clauseEnding(clause))
		}
		p.margin -= p.step
		p.newline("esac")
	}
}

func clauseEnding(clause *ast.Clause) string { return [...]string{";;", ";&", ";;&"}[clause.Ending] }

func (p *printer) blockBefore(list *ast.List, keyword string) {
	p.block(list)
	p.semicolon()
	p.newline(keyword)
}

func (p *printer) loopExpression(w *ast.Word) string {
	if w == nil {
		return "1"
	}
	return p.word(w)
}

func (p *printer) test(t *ast.Test) {
	switch {
	case len(t.Words) == 1:
		p.write(t.Op, " ", p.word(t.Words[0]))
	case len(t.Words) == 2:
		p.write(p.words(t.Words, " "+t.Op+" "))
	case len(t.Operands) == 2:
		p.test(t.Operands[0])
		p.write(" ", t.Op, " ")
		p.test(t.Operands[1])
	default:
		p.write(t.Op, " ")
		p.test(t.Operands[0])
		p.write(choose(t.Op == "(", " )", ""))
	}
}

func (p *printer) simple(c *ast.Simple) {
	for i, assign := range c.Assigns {
		p.write(choose(i > 0, " ", ""), p.assign(assign))
	}
	p.write(choose(c.Assigns != nil && c.Words != nil, " ", ""), p.words(c.Words, " "))
	p.redirects(c.Redirects, c.Assigns != nil || c.Words != nil)
}

func (p *printer) redirects(redirects []*ast.Redirect, spaceFirst bool) {
	for i, r := range redirects {
		p.afterDocument = false
		p.write(choose(i > 0 || spaceFirst, " ", ""))
		p.redirect(r)
	}
}

// redirect writes the descriptor wherever bash does, which is not only where it is needed.
func (p *printer) redirect(r *ast.Redirect) {
	op, target, usual := r.Op, p.word(r.Target), 0
	if op.String()[0] != '<' {
		usual = 1
	}
	fd := r.Fd
	if fd < 0 {
		fd = usual
	}
	showFd, space := fd != usual, " "
	switch op {
	case ast.ReadWrite:
		showFd = fd != 1
	case ast.DupInput, ast.DupOutput:
		showFd = showFd || strings.HasSuffix(target, "-") || strings.Trim(target, "0123456789") == ""
		if space = ""; target == "-" {
			op = ast.DupOutput
		}
	case ast.HereDoc, ast.HereDocStrip:
		p.documents = append(p.documents, r)
		if space = ""; r.Quoted {
			target = singleQuote(r.Delimiter)
		}
	}
	if r.Variable != "" {
		p.write("{", r.Variable, "}")
	} else if showFd {
		p.write(strconv.Itoa(fd))
	}
	p.write(op.String(), space, target)
}
