package printer

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"bysh/ast"
	"bysh/ast/parser"
	"bysh/token"
)

// Source returns text that parses to the same tree as c, with every command on the line that it came from.
// Parse it in c's own dialect, with no aliases, counting lines from the one on which c starts. The settings are
// those that c was read with, plus WithExtglob and Reprinted.
func Source(c ast.Command) string {
	s := sourcePrinter{line: c.Extent().Start.Line}
	s.command(c)
	s.flushDocuments()
	return string(s.out)
}

// sourcePrinter keeps to the original lines by adding newlines between commands and backslash-newlines elsewhere.
type sourcePrinter struct {
	implied   *ast.Redirect // the one that the "|&" after this stage will stand for
	out       []byte
	line      int32
	documents []*ast.Redirect
	bare      bool // the last command was "!" or "time" alone, which only ";" or a newline can end
}

func (s *sourcePrinter) write(texts ...string) {
	for _, text := range texts {
		s.out = append(s.out, text...)
		s.line += int32(strings.Count(text, "\n"))
	}
}

// joinTo reaches a line without ending the command.
func (s *sourcePrinter) joinTo(line int32) {
	for s.line < line {
		s.write("\\\n")
	}
}

// breakTo reaches a line where the grammar allows newlines, and reports whether it wrote one.
func (s *sourcePrinter) breakTo(line int32) bool {
	if s.line >= line || s.documents != nil && line <= s.documents[0].Body.Start.Line {
		s.joinTo(line)
		return false
	}
	s.flushDocuments()
	for s.line < line {
		s.write("\n")
	}
	return true
}

func (s *sourcePrinter) flushDocuments() {
	documents := s.documents
	if s.documents = nil; documents != nil {
		s.joinTo(documents[0].Body.Start.Line - 1)
		s.write("\n")
	}
	for _, r := range documents {
		s.word(r.Body, false)
		s.write(r.Delimiter, "\n")
	}
}

// separate ends the command before, and reaches the line of what follows it.
func (s *sourcePrinter) separate(before ast.Command, line int32) {
	if _, background := before.(*ast.Background); !s.breakTo(line) {
		s.write(choose(background, " ", "; "))
	}
	s.bare = false
}

func (s *sourcePrinter) list(list *ast.List) {
	for i, c := range list.Commands {
		if line := c.Extent().Start.Line; i == 0 {
			s.breakTo(line)
		} else {
			s.separate(list.Commands[i-1], line)
		}
		s.command(c)
	}
}

// listBefore writes a list and the reserved word after it, which goes on the given line or the first one free.
func (s *sourcePrinter) listBefore(list *ast.List, keyword string, line int32) {
	s.list(list)
	s.separate(list.Commands[len(list.Commands)-1], line)
	s.write(keyword)
}

// listBeforeOperator is listBefore for ")" and ";;", which need no separator.
func (s *sourcePrinter) listBeforeOperator(list *ast.List, operator string, line int32) {
	s.list(list)
	if !s.breakTo(line) {
		s.write(choose(s.bare, "; ", " "))
	}
	s.bare = false
	s.write(operator)
}

func (s *sourcePrinter) command(c ast.Command) {
	s.joinTo(c.Extent().Start.Line)
	switch c := c.(type) {
	case *ast.List:
		s.list(c)
	case *ast.Background:
		s.command(c.Command)
		s.write(" &")
	case *ast.AndOr:
		s.command(c.Left)
		s.write(choose(c.Or, " || ", " && "))
		s.breakTo(c.Right.Extent().Start.Line)
		s.command(c.Right)
	case *ast.Pipeline:
		s.pipeline(c)
	case *ast.Simple:
		s.simple(c)
	case *ast.Redirected:
		s.command(c.Command)
		for _, r := range c.Redirects {
			s.write(" ")
			s.redirect(r)
		}
	case *ast.Function:
		s.write("function ", c.Name, " ")
		s.breakTo(c.BodyStart.Line)
		if c.Body == nil && s.documents == nil && !strings.Contains(c.Source, "!(") {
			s.write(c.Source)
		} else {
			s.command(parser.FunctionBody(c, nil))
		}
	case *ast.Coproc:
		s.write("coproc ", c.Name, " ")
		s.command(c.Command)
	case *ast.Arith:
		s.write("((")
		s.word(c.Expression, true)
		s.write("))")
	case *ast.Conditional:
		s.write("[[ ")
		s.test(c.Test)
		s.joinTo(c.End.Line)
		s.write("]]")
	default:
		s.compound(c, c.Extent().End.Line)
	}
}

func (s *sourcePrinter) pipeline(c *ast.Pipeline) {
	s.write(choose(c.Timed, "time ", ""), choose(c.PosixTime, "-p -- ", ""), choose(c.Negated, "! ", ""))
	if c.Stages == nil {
		s.write(choose(c.Timed || c.Negated, "", "! !"))
		s.bare = true
	}
	for i, stage := range c.Stages {
		if i > 0 {
			s.write(choose(errorsPiped(c.Stages[i-1]) != nil, "|& ", " | "))
			s.breakTo(stage.Extent().Start.Line)
		}
		outer := s.implied
		s.implied = errorsPiped(stage)
		s.command(stage)
		s.implied = outer
	}
}

// errorsPiped returns the redirection that a "|&" gave the stage, or nil.
func errorsPiped(stage ast.Command) *ast.Redirect {
	var redirects []*ast.Redirect
	switch stage := stage.(type) {
	case *ast.Simple:
		redirects = stage.Redirects
	case *ast.Redirected:
		redirects = stage.Redirects
	}
	if last := len(redirects) - 1; last >= 0 && redirects[last].Spelling == "|&" {
		return redirects[last]
	}
	return nil
}

func (s *sourcePrinter) compound(c ast.Command, lastLine int32) {
	switch c := c.(type) {
	case *ast.Subshell:
		s.write("( ")
		s.listBeforeOperator(c.Body, ")", lastLine)
	case *ast.Group:
		s.write("{ ")
		s.listBefore(c.Body, "}", lastLine)
	case *ast.If:
		s.ifCommand(c)
	case *ast.While:
		s.write(choose(c.Until, "until ", "while "))
		s.listBefore(c.Condition, "do ", 0)
		s.listBefore(c.Body, "done", lastLine)
	case *ast.For:
		s.write(choose(c.Select, "select ", "for "), c.Name, choose(c.HasIn, " in", ""))
		for _, w := range c.Words {
			s.write(" ")
			s.word(w, true)
		}
		s.write("; do ")
		s.listBefore(c.Body, "done", lastLine)
	case *ast.ArithFor:
		for i, w := range [...]*ast.Word{c.Init, c.Condition, c.Step} {
			if s.write(choose(i == 0, "for ((", ";")); w != nil {
				s.word(w, true)
			}
		}
		s.write(")); do ")
		s.listBefore(c.Body, "done", lastLine)
	case *ast.Case:
		s.caseCommand(c)
	}
}

func (s *sourcePrinter) ifCommand(c *ast.If) {
	s.write("if ")
	for {
		s.listBefore(c.Condition, "then ", 0)
		if c.Else == nil {
			s.listBefore(c.Then, "fi", c.End.Line)
			return
		}
		next, ok := c.Else.Commands[0].(*ast.If)
		if !ok || len(c.Else.Commands) > 1 || next.End != c.End {
			s.listBefore(c.Then, "else ", 0)
			s.listBefore(c.Else, "fi", c.End.Line)
			return
		}
		s.listBefore(c.Then, "elif ", next.Start.Line)
		c = next
	}
}

func (s *sourcePrinter) caseCommand(c *ast.Case) {
	s.write("case ")
	s.word(c.Subject, true)
	s.write(" in ")
	for _, clause := range c.Clauses {
		s.breakTo(clause.Start.Line)
		for i, pattern := range clause.Patterns {
			s.write(choose(i == 0, "( ", " | "))
			s.word(pattern, true)
		}
		s.write(" ) ")
		s.listBeforeOperator(clause.Body, clauseEnding(clause)+" ", clause.End.Line)
	}
	s.breakTo(c.End.Line)
	s.write("esac")
}

// test writes t and a space.
func (s *sourcePrinter) test(t *ast.Test) {
	s.breakTo(t.Start.Line)
	if len(t.Words)+len(t.Operands) == 1 {
		s.write(t.Op, " ")
	}
	for i, w := range t.Words {
		s.write(choose(i > 0, t.Op+" ", ""))
		s.word(w, true)
		s.write(" ")
	}
	for i, operand := range t.Operands {
		s.write(choose(i > 0, t.Op+" ", ""))
		s.test(operand)
	}
	s.write(choose(t.Op == "(", ") ", ""))
}

func (s *sourcePrinter) simple(c *ast.Simple) {
	items := make([]ast.Node, 0, len(c.Assigns)+len(c.Words)+len(c.Redirects))
	for _, assign := range c.Assigns {
		items = append(items, assign)
	}
	for _, w := range c.Words {
		items = append(items, w)
	}
	for _, r := range c.Redirects {
		items = append(items, r)
	}
	slices.SortStableFunc(items, func(a, b ast.Node) int { return cmp.Compare(a.Extent().Start.Offset, b.Extent().Start.Offset) })
	for i, item := range items {
		s.write(choose(i > 0, " ", ""))
		switch item := item.(type) {
		case *ast.Assign:
			s.assign(item)
		case *ast.Word:
			s.word(item, true)
		case *ast.Redirect:
			s.redirect(item)
		}
	}
	s.joinTo(c.Line)
}

func (s *sourcePrinter) assign(a *ast.Assign) {
	s.joinTo(a.Start.Line)
	if s.write(a.Name); a.Index != nil {
		s.write("[")
		s.word(a.Index, true)
		s.write("]")
	}
	if s.write(choose(a.Append, "+=", "=")); a.Value != nil {
		s.word(a.Value, true)
		return
	}
	s.write("(")
	for i, element := range a.Elements {
		s.write(choose(i > 0, " ", ""))
		s.breakTo(element.Start.Line)
		s.word(element.Word, true)
	}
	s.breakTo(a.End.Line)
	s.write(")")
}

func (s *sourcePrinter) redirect(r *ast.Redirect) {
	if r.Spelling == "|&" {
		if r != s.implied { // the stage is printed without its pipeline
			s.write(" 2>&1")
		}
		return
	}
	if s.joinTo(r.Start.Line); r.Variable != "" {
		s.write("{", r.Variable, "}")
	} else if r.Fd >= 0 {
		s.write(strconv.Itoa(r.Fd))
	}
	s.write(cmp.Or(r.Spelling, r.Op.String()), " ")
	if r.Body == nil {
		s.word(r.Target, true)
		return
	}
	s.joinTo(r.Target.Start.Line)
	s.write(r.Target.Raw)
	s.joinTo(r.Target.End.Line)
	s.documents = append(s.documents, r)
}

// word writes w; if pad is set, it also starts and ends on its original lines.
func (s *sourcePrinter) word(w *ast.Word, pad bool) {
	if w.Assign != nil && w.Assign.Value == nil {
		s.assign(w.Assign)
		return
	}
	if pad {
		s.joinTo(w.Start.Line)
	}
	s.write(eachNested(w, func(before, written string, part ast.Part) {
		s.write(before)
		switch part := part.(type) {
		case *ast.CommandSubst:
			s.substitution(written, part.Span, part.Body, part.Detached)
		case *ast.ProcessSubst:
			s.substitution(written, part.Span, part.Body, part.Detached)
		default:
			s.write(written)
		}
	}))
	if pad {
		s.joinTo(w.End.Line)
	}
}

// substitution keeps the text as written unless it would now parse to other commands or other lines.
func (s *sourcePrinter) substitution(written string, span token.Span, body *ast.List, detached bool) {
	s.joinTo(span.Start.Line)
	backquoted := written[0] == '`'
	sameLines := backquoted || int(span.End.Line-span.Start.Line) == strings.Count(written, "\n")
	if sameLines && !detached && !strings.Contains(written, "!(") {
		s.write(written)
		return
	}
	outer := s.documents
	s.documents = nil
	if strings.HasPrefix(written, "${") {
		s.write(choose(written[2] == '|', "${| ", "${ "))
		if len(body.Commands) > 0 {
			s.listBefore(body, "", span.End.Line)
		}
		s.flushDocuments()
		s.write("}")
	} else {
		s.write(choose(backquoted, "$(", written[:2]), choose(detached, ast.AliasesDone, " "))
		s.listBeforeOperator(body, "", span.End.Line)
		s.flushDocuments()
		s.write(")")
	}
	s.documents = outer
}
