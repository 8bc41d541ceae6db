package printer

import (
	"strconv"
	"strings"

	"bysh/ast"
	"bysh/ast/parser"
	"bysh/token"
)

// Tree returns an indented outline of n, one node to a line, each with the line and column at which it starts.
// The source is the text that n's offsets refer to. Parse with KeepBodies to see functions in their own dialect.
func Tree(n ast.Node, source string) string {
	t := outliner{source: source}
	t.node("", n)
	return t.out.String()
}

type outliner struct {
	out    strings.Builder
	source string
	depth  int
}

// entry writes one line and returns the function that ends what stands beneath it.
func (t *outliner) entry(role string, fields ...string) (done func()) {
	t.out.WriteString(strings.Repeat("  ", t.depth))
	if role != "" {
		t.out.WriteString(role + ": ")
	}
	for i, field := range fields {
		if field != "" {
			t.out.WriteString(choose(i > 0, " ", "") + field)
		}
	}
	t.out.WriteByte('\n')
	t.depth++
	return func() { t.depth-- }
}

func (t *outliner) place(pos token.Pos) string {
	before := t.source[:min(max(int(pos.Offset), 0), len(t.source))]
	return strconv.Itoa(int(pos.Line)) + ":" + strconv.Itoa(len(before)-strings.LastIndexByte(before, '\n'))
}

func (t *outliner) node(role string, n ast.Node) {
	at := t.place(n.Extent().Start)
	switch n := n.(type) {
	case *ast.List:
		defer t.entry(role, "List", at)()
		outlineAll(t, "", n.Commands)
	case *ast.Background:
		defer t.entry(role, "Background", at)()
		t.node("", n.Command)
	case *ast.AndOr:
		defer t.entry(role, "AndOr", at, choose(n.Or, "||", "&&"))()
		t.node("", n.Left)
		t.node("", n.Right)
	case *ast.Pipeline:
		defer t.entry(role, "Pipeline", at, choose(n.Timed, "time", ""), choose(n.PosixTime, "-p", ""), choose(n.Negated, "!", ""))()
		outlineAll(t, "", n.Stages)
	case *ast.Simple:
		defer t.entry(role, "Simple", at)()
		outlineAll(t, "", n.Assigns)
		outlineAll(t, "", n.Words)
		outlineAll(t, "", n.Redirects)
	case *ast.Redirected:
		defer t.entry(role, "Redirected", at)()
		t.node("", n.Command)
		outlineAll(t, "", n.Redirects)
	case *ast.Function:
		defer t.entry(role, "Function", at, n.Name)()
		t.node("", parser.FunctionBody(n, nil))
	case *ast.Coproc:
		defer t.entry(role, "Coproc", at, n.Name)()
		t.node("", n.Command)
	case ast.Command:
		t.compound(role, at, n)
	default:
		t.piece(role, at, n)
	}
}

func (t *outliner) compound(role, at string, c ast.Command) {
	switch c := c.(type) {
	case *ast.Subshell:
		defer t.entry(role, "Subshell", at)()
		t.node("", c.Body)
	case *ast.Group:
		defer t.entry(role, "Group", at)()
		t.node("", c.Body)
	case *ast.If:
		defer t.entry(role, "If", at)()
		t.node("condition", c.Condition)
		if t.node("then", c.Then); c.Else != nil {
			t.node("else", c.Else)
		}
	case *ast.While:
		defer t.entry(role, choose(c.Until, "Until", "While"), at)()
		t.node("condition", c.Condition)
		t.node("do", c.Body)
	case *ast.For:
		defer t.entry(role, choose(c.Select, "Select", "For"), at, c.Name, choose(c.HasIn, "in", ""))()
		outlineAll(t, "", c.Words)
		t.node("do", c.Body)
	case *ast.ArithFor:
		defer t.entry(role, "ArithFor", at)()
		t.word("init", c.Init)
		t.word("condition", c.Condition)
		t.word("step", c.Step)
		t.node("do", c.Body)
	case *ast.Case:
		defer t.entry(role, "Case", at)()
		t.word("subject", c.Subject)
		outlineAll(t, "", c.Clauses)
	case *ast.Arith:
		defer t.entry(role, "Arith", at)()
		t.word("", c.Expression)
	case *ast.Conditional:
		defer t.entry(role, "Conditional", at)()
		t.node("", c.Test)
	}
}

// piece outlines a node that is not a command.
func (t *outliner) piece(role, at string, n ast.Node) {
	switch n := n.(type) {
	case *ast.Clause:
		defer t.entry(role, "Clause", at, clauseEnding(n))()
		outlineAll(t, "pattern", n.Patterns)
		t.node("", n.Body)
	case *ast.Test:
		defer t.entry(role, "Test", at, n.Op)()
		outlineAll(t, "", n.Operands)
		outlineAll(t, "", n.Words)
	case *ast.Assign:
		defer t.entry(role, "Assign", at, n.Name, choose(n.Append, "+=", "="), choose(n.Value == nil, "array", ""))()
		t.word("index", n.Index)
		t.word("", n.Value)
		outlineAll(t, "", n.Elements)
	case *ast.Element:
		defer t.entry(role, "Element", at, choose(n.Append, "+=", ""))()
		t.word("key", n.Key)
		t.word("", n.Value)
	case *ast.Redirect:
		descriptor := choose(n.Variable != "", "{"+n.Variable+"}", choose(n.Fd >= 0, strconv.Itoa(n.Fd), ""))
		defer t.entry(role, "Redirect", at, descriptor+n.Op.String())()
		t.word("", n.Target)
		t.word("text", n.Body)
	case *ast.Word:
		t.wordParts(role, at, n)
	case *ast.CommandSubst:
		if n.Body == nil {
			t.entry(role, "CommandSubst", at, "unparsed", strconv.Quote(n.Deferred))()
			return
		}
		defer t.entry(role, choose(n.InShell, choose(n.Replies, "ReplySubst", "ShellSubst"), "CommandSubst"), at)()
		t.node("", n.Body)
	case *ast.ProcessSubst:
		defer t.entry(role, "ProcessSubst", at, choose(n.Output, ">", "<"))()
		t.node("", n.Body)
	}
}

func outlineAll[N ast.Node](t *outliner, role string, nodes []N) {
	for _, n := range nodes {
		t.node(role, n)
	}
}

func (t *outliner) word(role string, w *ast.Word) {
	if w != nil {
		t.node(role, w)
	}
}

// wordParts gives a word of plain text a single line.
func (t *outliner) wordParts(role, at string, w *ast.Word) {
	if len(w.Parts) == 1 && w.Assign == nil {
		if literal, ok := w.Parts[0].(*ast.Literal); ok {
			t.entry(role, "Word", at, strconv.Quote(literal.Text))()
			return
		}
	}
	defer t.entry(role, "Word", at)()
	if w.Assign != nil {
		t.node("", w.Assign)
	} else {
		t.parts(w.Parts)
	}
}

func (t *outliner) parts(parts []ast.Part) {
	for _, part := range parts {
		t.part(part)
	}
}

func (t *outliner) part(part ast.Part) {
	switch part := part.(type) {
	case *ast.Literal:
		t.entry("", "Literal", strconv.Quote(part.Text))()
	case *ast.Quoted:
		t.entry("", "Quoted", strconv.Quote(part.Text))()
	case *ast.DoubleQuoted:
		defer t.entry("", "DoubleQuoted")()
		t.parts(part.Parts)
	case *ast.Param:
		name := choose(part.Indirect, "!", "") + part.Name + choose(part.All != 0, "["+string(rune(part.All))+"]", "")
		defer t.entry("", "Param", name, choose(part.Colon, ":", "")+paramOps[part.Op])()
		t.word("index", part.Index)
		t.word("", part.Arg)
		t.word("", part.Arg2)
	case *ast.ArithSubst:
		defer t.entry("", "ArithSubst")()
		t.word("", part.Expression)
	case ast.Node:
		t.node("", part)
	}
}

var paramOps = [...]string{
	ast.Length: "length", ast.ListKeys: "keys", ast.ListNames: "names",
	ast.UseDefault: "-", ast.AssignDefault: "=", ast.ErrorIfUnset: "?", ast.UseAlternative: "+",
	ast.TrimShortPrefix: "#", ast.TrimLongPrefix: "##", ast.TrimShortSuffix: "%", ast.TrimLongSuffix: "%%",
	ast.ReplaceFirst: "/", ast.ReplaceAll: "//", ast.ReplacePrefix: "/#", ast.ReplaceSuffix: "/%", ast.Slice: "slice",
	ast.UpperFirst: "^", ast.UpperAll: "^^", ast.LowerFirst: ",", ast.LowerAll: ",,",
	ast.ToggleFirst: "~", ast.ToggleAll: "~~", ast.Transform: "@", ast.BadSubstitution: "bad substitution",
}
