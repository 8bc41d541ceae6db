package inspect

// An instruction knows only its command. This file finds the word or the line within that command.

import (
	"strings"

	"bysh/ast"
	"bysh/cmd/internal/display"
	"bysh/compile/bytecode"
	"bysh/token"
)

// place is where an instruction came from.
type place struct {
	token.Span        // as narrow as is known
	first, last int32 // the lines to show above it; zero to show no new ones
}

type locator struct {
	words map[*bytecode.Site][]*ast.Word // those that no instruction has been matched with yet
	loops []token.Span
	prior place
}

// locate returns the place of each row.
func locate(rows []bytecode.Row) []place {
	l := locator{words: map[*bytecode.Site][]*ast.Word{}}
	places := make([]place, len(rows))
	for i := range rows {
		places[i] = l.find(&rows[i])
		l.prior = places[i]
	}
	return places
}

func (l *locator) find(row *bytecode.Row) place {
	if row.From.Node == nil {
		return place{}
	}
	p := placeOf(row.From)
	switch op := row.Op; {
	case op > bytecode.HOOK, op == bytecode.EXPAND, op == bytecode.GLOB, op == bytecode.STRING:
		return l.prior
	case op == bytecode.END, op == bytecode.JUMP, op == bytecode.UNWIND, op == bytecode.STATUS, op == bytecode.DROP,
		op == bytecode.JMPIFZ, op == bytecode.JMPIFNZ:
		return place{} // they stand between commands
	case op == bytecode.LOOP:
		l.loops = append(l.loops, p.Span)
	case op == bytecode.REPEAT, op == bytecode.ENDLOOP:
		loop := l.loops[len(l.loops)-1]
		if op == bytecode.ENDLOOP {
			l.loops = l.loops[:len(l.loops)-1]
		}
		return place{loop, loop.End.Line, loop.End.Line}
	case op == bytecode.WAIT, op == bytecode.DETACH:
		if !isSimple(row.From.Node) || l.prior.first == 0 {
			p.first, p.last = 0, 0
		}
	case op == bytecode.PUSHWORD, op == bytecode.PUSHVAR, op == bytecode.PUSHARG, op == bytecode.CASE,
		op == bytecode.MATCH, op == bytecode.REGEX, op == bytecode.ARITH:
		if w := l.takeWord(row); w != nil {
			p.Span = w.Span
			if w.Start.Line < p.first || w.End.Line > p.last {
				p.first, p.last = w.Start.Line, w.End.Line
			}
		}
	}
	return p
}

func isSimple(n ast.Command) bool {
	_, simple := n.(*ast.Simple)
	return simple
}

// placeOf gives all the lines of a command that holds no others, and the first of one that does.
func placeOf(site *bytecode.Site) place {
	span := site.Node.Extent()
	switch site.Node.(type) {
	case *ast.Simple, *ast.Arith, *ast.Conditional:
		return place{span, span.Start.Line, span.End.Line}
	case *ast.Redirected:
		return place{span, site.Line, span.End.Line}
	}
	return place{span, span.Start.Line, span.Start.Line}
}

// takeWord returns the next word of the row's command that is spelled as its operand, or nil.
func (l *locator) takeWord(row *bytecode.Row) *ast.Word {
	words, known := l.words[row.From]
	if !known {
		words = wordsOf(row.From.Node)
		l.words[row.From] = words
	}
	const lookahead = 8 // instructions come nearly in the order of their words
	for i, w := range words[:min(len(words), lookahead)] {
		if bare(display.Visible(w.Raw)) == bare(display.Visible(row.Operand)) {
			l.words[row.From] = words[1:]
			copy(words[1:i+1], words[:i])
			return w
		}
	}
	return nil
}

// bare removes what a word has and the operand of PUSHVAR or ARITH lacks.
func bare(word string) string { return strings.Trim(word, `"${}() `) }

func wordsOf(command ast.Command) (words []*ast.Word) {
	ast.Walk(command, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Word:
			words = append(words, n)
			return false
		case *ast.List:
			return false
		}
		return true
	})
	return words
}
