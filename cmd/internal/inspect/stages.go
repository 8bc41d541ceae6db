package inspect

// The stages before the bytecode: tokens and the tree.

import (
	"strconv"
	"strings"

	"bysh/ast"
	"bysh/ast/parser"
	"bysh/ast/printer"
	"bysh/cmd/internal/display"
	"bysh/token"
)

func (s *Script) position(pos token.Pos) string {
	return strconv.Itoa(int(pos.Line)) + ":" + strconv.Itoa(s.column(pos))
}

// tokens goes on past a syntax error, which parse has found already.
func (s *Script) tokens() []token.Token {
	tokens, _ := parser.Tokens(s.source, s.options)
	return tokens
}

// nesting returns, for each token, how many words it stands inside.
func nesting(tokens []token.Token) []int {
	depths := make([]int, len(tokens))
	var ends []int32
	for i, t := range tokens {
		for len(ends) > 0 && ends[len(ends)-1] <= t.Start.Offset {
			ends = ends[:len(ends)-1]
		}
		depths[i], ends = len(ends), append(ends, t.End.Offset)
	}
	return depths
}

func (s *Script) tokenText(painter display.Painter) string {
	const kindColumn, textColumn = 8, 23
	var out strings.Builder
	tokens := s.tokens()
	for i, depth := range nesting(tokens) {
		line := display.Line{Painter: painter}
		line.Add(0, display.Faint, s.position(tokens[i].Start))
		line.Add(kindColumn+2*depth, display.Opcode, tokens[i].Kind.String())
		line.Add(textColumn+2*depth, display.Value, display.Visible(tokens[i].Text))
		out.WriteString(line.String())
	}
	return out.String()
}

// branch is one line of the tree's outline.
type branch struct {
	token.Span
	depth                        int
	role, kind, position, detail string
}

// outline takes the printer's outline apart again, and adds where each node ends.
func (s *Script) outline() (branches []branch) {
	for _, command := range s.commands {
		spans := map[string][]token.Span{} // by position, parents first
		ast.Walk(command, func(n ast.Node) bool {
			at := s.position(n.Extent().Start)
			spans[at] = append(spans[at], n.Extent())
			return true
		})
		parents := []token.Span{command.Span}
		for line := range strings.Lines(printer.Tree(command, s.source)) {
			b := readBranch(line)
			parents = parents[:min(len(parents), b.depth+1)]
			if b.Span = parents[len(parents)-1]; len(spans[b.position]) > 0 {
				b.Span, spans[b.position] = spans[b.position][0], spans[b.position][1:]
			}
			parents, branches = append(parents, b.Span), append(branches, b)
		}
	}
	return branches
}

func readBranch(line string) (b branch) {
	text := strings.TrimLeft(line, " ")
	b.depth = (len(line) - len(text)) / 2
	b.kind, b.detail, _ = strings.Cut(strings.TrimSuffix(text, "\n"), " ")
	if strings.HasSuffix(b.kind, ":") {
		b.role = b.kind
		b.kind, b.detail, _ = strings.Cut(b.detail, " ")
	}
	if first, rest, _ := strings.Cut(b.detail, " "); len(first) > 2 && strings.Trim(first, "0123456789") == ":" {
		b.position, b.detail = first, rest
	}
	return b
}

func (s *Script) treeText(painter display.Painter) string {
	var out strings.Builder
	for _, b := range s.outline() {
		line := display.Line{Painter: painter}
		line.Add(2*b.depth, display.Label, b.role)
		line.Add(2*b.depth, display.Opcode, b.kind)
		line.Add(0, display.Faint, b.position)
		line.Add(0, display.Value, display.Visible(b.detail))
		out.WriteString(line.String())
	}
	return out.String()
}
