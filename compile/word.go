package compile

import (
	"slices"
	"strconv"
	"strings"

	"bysh/ast"
	"bysh/ast/parser"
	"bysh/compile/bytecode"
	"bysh/runtime/brace"
	"bysh/runtime/expand"
	"bysh/runtime/pattern"
	"bysh/runtime/vars"
	"bysh/token"
)

// context is what a word's surroundings mean for its parts.
type context struct {
	quoted     bool
	splits     bool // plain text is split, as in ${x:-a b}
	tilde      tildePlaces
	assigned   bool   // see isAssigned
	arithmetic bool   // <( is a comparison, as in [[ a[i<(n)] -eq 1 ]]
	source     string // of the whole word, which a bad substitution names
}

// isAssigned reports whether the word is the value of an assignment, or a here-string.
func (c context) isAssigned() bool {
	return c.assigned || c.tilde == afterColons || c.tilde == inDeclaration
}

// fieldsWord compiles a word that may give any number of fields.
func (u *unit) fieldsWord(n *ast.Word, tilde tildePlaces) *expand.Word {
	var w *expand.Word
	if u.ShowsWords {
		w = u.word(n, context{tilde: tilde})
		w.Shape = max(w.Shape, expand.OneField)
	} else {
		w = u.sharedWord(n, context{tilde: tilde})
	}
	if braces := u.braces(n); braces != nil {
		w.Braces = &expand.Braces{Expr: braces, Plain: !strings.ContainsAny(n.Raw, "$`'\"\\*?[(~") && !spansPunctuation(n.Raw) && !braces.TooDeep()}
	}
	return w
}

func (u *unit) braces(n *ast.Word) *brace.Expr {
	if u.Dialect.NoBraces || len(n.Parts) > 0 && !slices.ContainsFunc(n.Parts, hasOpeningBrace) {
		return nil
	}
	return brace.Parse(n.Raw)
}

// hasOpeningBrace looks only at plain text. The braces inside a substitution are for its own commands.
func hasOpeningBrace(part ast.Part) bool {
	literal, ok := part.(*ast.Literal)
	return ok && holdsAny(literal.Text, openingBraces)
}

// spansPunctuation reports whether a word may have a sequence such as {Z..a}, which gives characters that are not plain.
func spansPunctuation(raw string) bool {
	for i := 1; i+2 < len(raw); i++ {
		if raw[i:i+2] == ".." && (raw[i-1] >= 'a') != (raw[i+2] >= 'a') {
			return true
		}
	}
	return false
}

// word settles a word's parts, its quoting, and whether it can split or glob.
func (u *unit) word(n *ast.Word, ctx context) *expand.Word {
	w := u.memory.word(countParts(n.Parts))
	w.Source, ctx.source = n.Raw, n.Raw
	if text, ok := onlyLiteral(n); ok && !ctx.quoted && !holdsAny(text, wildcards|tildes) { // as most words are
		w.Parts, w.Value = append(w.Parts, expand.Part{Text: text, Splits: ctx.splits}), vars.Literal(text)
		return w
	}
	w.Value = vars.Str(n.Raw)
	w.Parts = u.parts(w.Parts, n.Parts, ctx)
	u.settle(w)
	return w
}

// onlyLiteral returns the plain text that is all there is to a word.
func onlyLiteral(n *ast.Word) (text string, ok bool) {
	if len(n.Parts) != 1 {
		return "", false
	}
	literal, ok := n.Parts[0].(*ast.Literal)
	if !ok {
		return "", false
	}
	return literal.Text, true
}

// countParts returns how many parts a word compiles to, unless it has tildes.
func countParts(parts []ast.Part) int {
	count := len(parts)
	for _, part := range parts {
		if quoted, ok := part.(*ast.DoubleQuoted); ok && len(quoted.Parts) > 1 {
			count += len(quoted.Parts) - 1
		}
	}
	return count
}

func (u *unit) settle(w *expand.Word) {
	w.Shape, w.Globs = expand.Constant, false
	for i := range w.Parts {
		switch part := &w.Parts[i]; {
		case part.Kind == expand.Text:
			w.Globs = w.Globs || !part.Quoted && holdsAny(part.Text, wildcards)
		case part.Kind == expand.Tilde || part.Kind == expand.Process || part.Quoted && !mayBeList(part):
			w.Shape = max(w.Shape, expand.OneField)
		default:
			w.Shape = expand.AnyFields
			w.Globs = w.Globs || !part.Quoted && part.Kind != expand.Arithmetic
		}
	}
	if w.Shape == expand.Constant {
		w.Value = vars.Literal(joinText(w.Parts))
		w.Globs = w.Globs && pattern.HasMeta(w.Value.String()+closer(w), true)
	}
	w.Globs = w.Globs && !u.Dialect.NoGlobs
}

// pattern compiles a word that a subject is matched against.
func (u *unit) pattern(n *ast.Word) *expand.Word {
	w := u.word(n, context{tilde: atStart})
	if w.Shape != expand.Constant || len(w.Parts) != 1 {
		return w
	}
	part := &w.Parts[0]
	if part.Quoted || !holdsAny(part.Text, wildcards|backslashes) {
		w.Plainness = expand.OnlyText
		return w
	}
	head, tail, starred := strings.Cut(part.Text, "*")
	if starred && !holdsAny(head, wildcards|backslashes) && !holdsAny(tail, wildcards|backslashes) {
		w.Plainness, w.Star = expand.OneStar, int32(len(head))
	}
	return w
}

// closer keeps a word that has quotes a possible pattern, since without them its text cannot tell.
func closer(w *expand.Word) string {
	if len(w.Parts) > 1 {
		return "*"
	}
	return ""
}

func joinText(parts []expand.Part) string {
	if len(parts) == 1 {
		return parts[0].Text
	}
	var text strings.Builder
	for i := range parts {
		text.WriteString(parts[i].Text)
	}
	return text.String()
}

// mayBeList reports whether a quoted part can give other than one field, as "$@" does.
func mayBeList(part *expand.Part) bool {
	p := part.Param
	if p == nil || p.Op == ast.Length {
		return false
	}
	return p.All == '@' || p.Special == '@' || p.Indirect || takesWord(p.Op) && p.Arg.Shape == expand.AnyFields
}

func takesWord(op ast.ParamOp) bool { return ast.UseDefault <= op && op <= ast.UseAlternative }

func (u *unit) parts(out []expand.Part, parts []ast.Part, ctx context) []expand.Part {
	for i, n := range parts {
		part := expand.Part{Quoted: ctx.quoted}
		switch n := n.(type) {
		case *ast.Literal:
			out = u.literal(out, n.Text, ctx, parts, i)
			continue
		case *ast.Quoted:
			part.Text, part.Quoted = n.Text, true
		case *ast.DoubleQuoted:
			if part.Quoted = true; len(n.Parts) > 0 {
				start := len(out)
				out = u.parts(out, n.Parts, context{quoted: true, source: unquoted(ctx.source), assigned: ctx.isAssigned()})
				markBesideList(out[start:])
				continue
			}
		case *ast.Param:
			if part = u.param(n, ctx); u.uncounted > 0 && part.Kind == expand.Variable && part.Slot == vars.BASH_SUBSHELL {
				part = expand.Part{Kind: expand.Arithmetic, Quoted: ctx.quoted, Code: u.outerLevel()}
			}
		case *ast.CommandSubst:
			part.Kind, part.Code = expand.Command, u.commandSubstitution(n)
		case *ast.ArithSubst:
			part.Kind, part.Code = expand.Arithmetic, u.expression(n.Expression)
		case *ast.ProcessSubst:
			if ctx.arithmetic {
				out = u.comparison(out, n)
				continue
			}
			kind := bytecode.ProcessInput
			if n.Output {
				kind = bytecode.ProcessOutput
			}
			part.Kind, part.Code = expand.Process, u.substitution(kind, n.Body)
			u.outlives = true
		}
		out = append(out, part)
	}
	return out
}

// comparison appends what was read as a process substitution, but is an operator and an operand in parentheses.
func (u *unit) comparison(out []expand.Part, n *ast.ProcessSubst) []expand.Part {
	w, err := parser.Template(n.Raw, int(n.Start.Line), parser.OptionsFor(u.settings, &u.Dialect.Syntax))
	if err != nil {
		return append(out, expand.Part{Text: n.Raw})
	}
	return u.parts(out, w.Parts, context{quoted: true, source: n.Raw})
}

// outerLevel is $BASH_SUBSHELL in the words of a stage, which bash expands before it counts the stage.
func (u *unit) outerLevel() *bytecode.Expression {
	source := "BASH_SUBSHELL-" + strconv.Itoa(u.uncounted)
	return u.expression(&ast.Word{Raw: source, Parts: []ast.Part{&ast.Literal{Text: source}}})
}

func (u *unit) param(n *ast.Param, ctx context) expand.Part {
	part := expand.Part{Kind: expand.Parameter, Quoted: ctx.quoted}
	if n.Op == ast.BadSubstitution && u.Dialect.AnyNames {
		n = &ast.Param{Raw: n.Raw, Name: strings.TrimSuffix(strings.TrimPrefix(n.Raw, "${"), "}")}
	}
	special, slot := u.parameterName(n)
	if n.Op == ast.Plain && n.Index == nil && n.All == 0 && !n.Indirect && (special == 0 || special == '0' && slot > 0) {
		if part.Kind, part.Slot, part.Text = expand.Variable, slot, n.Name; special != 0 {
			part.Kind, part.Text = expand.Argument, argumentName(n)
		}
		part.Bare = special == 0 && !strings.HasPrefix(n.Raw, "${")
		return part
	}
	p := u.memory.param()
	*p = expand.Param{
		Source: n.Raw, Name: n.Name, Special: special, Slot: slot, Index: u.subscript(n.Index), All: n.All,
		Indirect: n.Indirect, Quoted: ctx.quoted, Op: n.Op, Colon: n.Colon,
		JoinsByIFS: ctx.isAssigned() && joinsByIFS(n.Op, ctx.quoted),
	}
	operand := context{tilde: atStart}
	switch {
	case n.Op == ast.BadSubstitution:
		p.Source = ctx.source
	case n.Op == ast.Slice:
		if p.Offset = u.bound(n.Arg, p); n.Arg2 != nil {
			p.Count, p.CountSource = u.bound(n.Arg2, p), n.Arg2.Raw
		}
	case takesWord(n.Op):
		if operand.quoted, operand.splits = ctx.quoted, true; ctx.tilde == afterColons {
			operand.tilde = afterColons
		}
		fallthrough
	case n.Arg != nil:
		first := operand
		if n.Op == ast.ReplacePrefix || n.Op == ast.ReplaceSuffix { // to bash, the word starts with the # or the %
			first.tilde = nowhere
		}
		if p.Arg = u.word(n.Arg, first); n.Arg2 != nil {
			p.Arg2 = u.word(n.Arg2, operand)
		}
	}
	part.Param = p
	return part
}

// argumentName returns what set -u calls a positional parameter: $1, but 1 if it is written in braces.
func argumentName(n *ast.Param) string {
	if strings.HasPrefix(n.Raw, "${") {
		return n.Name
	}
	return n.Raw
}

// joinsByIFS reports whether bash puts the first character of IFS, and not a space, between what an operator makes of a[@].
func joinsByIFS(op ast.ParamOp, quoted bool) bool {
	isTrim := ast.TrimShortPrefix <= op && op <= ast.TrimLongSuffix
	return isTrim || op == ast.ListNames || op == ast.Transform || quoted && (op == ast.ListKeys || op >= ast.ReplaceFirst)
}

func (u *unit) parameterName(n *ast.Param) (special byte, slot vars.Slot) {
	switch {
	case n.Op == ast.BadSubstitution || n.Op == ast.ListNames:
		return 0, 0
	case len(n.Name) == 1 && strings.IndexByte("@*#?-$!", n.Name[0]) >= 0:
		return n.Name[0], 0
	case n.Name != "" && token.IsDigit(n.Name[0]) && strings.Trim(n.Name, "0123456789") == "":
		number, _ := strconv.ParseInt(n.Name, 10, 32) // one too large comes back as the largest
		return '0', vars.Slot(number)
	}
	return 0, u.variable(n.Name)
}

// variable returns the slot of a variable that is read.
func (u *unit) variable(name string) vars.Slot {
	slot := u.Symbols.Variables.Slot(name)
	switch slot {
	case vars.BASHPID:
		u.needs.Process = true
	case vars.LastArgument:
		u.code.ReadsLastArg = true
	}
	return slot
}

// subscript compiles a subscript both ways. Its substitutions are compiled once, as the parts of the key.
func (u *unit) subscript(n *ast.Word) *expand.Subscript {
	if n == nil {
		return nil
	}
	key := u.word(n, context{})
	arithmetic := key
	if len(n.Parts) == 1 {
		if _, quoted := n.Parts[0].(*ast.Quoted); quoted { // only double quotes are removed from arithmetic
			arithmetic = &expand.Word{Source: n.Raw, Parts: []expand.Part{{Text: n.Raw}}}
		}
	}
	index := u.expressionOf(arithmetic)
	index.IsSubscript = true
	return &expand.Subscript{Key: key, Index: index}
}

// markBesideList prepares the parts of one pair of double quotes for a "$@" among them that gives no field.
func markBesideList(parts []expand.Part) {
	hasList := false
	for i := range parts {
		hasList = hasList || mayBeList(&parts[i])
	}
	for i := 0; hasList && i < len(parts); i++ {
		parts[i].BesideList = !mayBeList(&parts[i])
	}
}

// unquoted returns source without the double quotes around it, if it has them.
func unquoted(source string) string {
	if n := len(source); n > 1 && source[0] == '"' && source[n-1] == '"' {
		return source[1 : n-1]
	}
	return source
}

// bound compiles the offset or the length of a slice.
func (u *unit) bound(n *ast.Word, p *expand.Param) *bytecode.Expression {
	x := u.expression(n)
	x.Slices = p.Describe()
	return x
}
