package compile

import (
	"slices"

	"bysh/ast"
	"bysh/compile/bytecode"
	"bysh/runtime/expand"
)

func (u *unit) command(n ast.Command) {
	switch n := n.(type) {
	case *ast.Simple:
		u.simple(n, u.statusFlags())
	case *ast.List:
		u.settings = n.Settings
		for _, command := range n.Commands {
			u.command(command)
		}
	case *ast.AndOr:
		u.andOr(n)
	case *ast.Pipeline:
		u.pipeline(n)
	case *ast.Background:
		u.background(n)
	case *ast.Subshell:
		u.parentheses(n)
	case *ast.Coproc:
		u.coprocess(n)
	case *ast.Group:
		u.command(n.Body)
	case *ast.Redirected:
		u.redirected(n, false)
	case *ast.If:
		u.ifCommand(n)
	case *ast.While:
		u.whileLoop(n)
	case *ast.For:
		u.forLoop(n)
	case *ast.ArithFor:
		u.arithLoop(n)
	case *ast.Case:
		u.caseCommand(n)
	case *ast.Function:
		u.function(n)
	case *ast.Arith:
		defer u.end(u.begin(n, n.End.Line))
		u.arith(n.Expression, bytecode.Decides|u.statusFlags())
	case *ast.Conditional:
		u.conditional(n)
	}
}

// condition compiles a command whose failure is an answer rather than an error.
func (u *unit) condition(n ast.Command) {
	outer := u.tested
	u.tested = true
	u.command(n)
	u.tested = outer
}

// andOr compiles "a || b" to:  <a>; JMPIFZ end; <b>; end:
// and "a && b" to:             <a>; JMPIFZ next; JUMP end; next: <b>; end:
func (u *unit) andOr(n *ast.AndOr) {
	chain := append(make([]*ast.AndOr, 0, 8), n) // a loop, because a chain may be far longer than any nesting
	for left, ok := n.Left.(*ast.AndOr); ok; left, ok = left.Left.(*ast.AndOr) {
		chain = append(chain, left)
	}
	u.condition(chain[len(chain)-1].Left)
	for i := len(chain) - 1; i >= 0; i-- {
		end := u.jumpAhead(bytecode.JMPIFZ)
		if !chain[i].Or {
			next := end
			end = u.jumpAhead(bytecode.JUMP)
			u.land(next)
		}
		if i > 0 {
			u.condition(chain[i].Right)
		} else {
			u.command(n.Right)
		}
		u.land(end)
	}
}

// ifCommand compiles to:  <condition>; JMPIFNZ else; <then>; JUMP end; else: <else, or STATUS 0>; end:
func (u *unit) ifCommand(n *ast.If) {
	u.condition(n.Condition)
	otherwise := u.jumpAhead(bytecode.JMPIFNZ)
	u.command(n.Then)
	end := u.jumpAhead(bytecode.JUMP)
	u.land(otherwise)
	u.listOrSuccess(n.Else)
	u.land(end)
}

func (u *unit) listOrSuccess(n *ast.List) {
	if n == nil || len(n.Commands) == 0 {
		u.emit(bytecode.STATUS, 0, 0)
	} else {
		u.command(n)
	}
}

// caseCommand compiles to:  <subject>; CASE a, one; CASE b, two; DROP; STATUS 0; JUMP end; one: <body>; JUMP end; two: …
func (u *unit) caseCommand(n *ast.Case) {
	site := u.begin(n, lineOf(n))
	u.value(n.Subject, context{tilde: atStart})
	for _, clause := range n.Clauses {
		if clause.Ending == ast.TestNext {
			u.retestingCase(n, site)
			return
		}
	}
	match := u.here()
	for _, clause := range n.Clauses {
		u.patterns(clause, 0)
	}
	u.emit(bytecode.DROP, 0, 0)
	u.emit(bytecode.STATUS, 0, 0)
	ends := make([]int32, 0, 16)
	for i, clause := range n.Clauses {
		if i == 0 || n.Clauses[i-1].Ending == ast.LeaveCase {
			ends = append(ends, u.jumpAhead(bytecode.JUMP))
		}
		match = u.landMatches(clause, match)
		u.listOrSuccess(clause.Body)
	}
	u.land(ends...)
}

// retestingCase compiles a case with ";;&", whose subject is needed again after a body has run.
func (u *unit) retestingCase(n *ast.Case, site int32) {
	u.emit(bytecode.HOLD, 0, 0)
	u.blocks++
	u.emit(bytecode.STATUS, 0, 0)
	var ends, fallen []int32
	for _, clause := range n.Clauses {
		u.site = site
		match := u.here()
		u.patterns(clause, bytecode.Keeps)
		next := u.jumpAhead(bytecode.JUMP)
		u.landMatches(clause, match)
		u.land(fallen...)
		u.listOrSuccess(clause.Body)
		switch fallen = nil; clause.Ending {
		case ast.LeaveCase:
			ends = append(ends, u.jumpAhead(bytecode.JUMP))
		case ast.FallThrough:
			fallen = append(fallen, u.jumpAhead(bytecode.JUMP))
		}
		u.land(next)
	}
	u.land(append(ends, fallen...)...)
	u.unwindTo(u.blocks - 1)
}

// patterns compiles to one CASE for each.
func (u *unit) patterns(clause *ast.Clause, flags bytecode.Flags) {
	for _, w := range clause.Patterns {
		u.emit(bytecode.CASE, flags, add(&u.code.Words, u.pattern(w)))
	}
}

// landMatches is land for a clause's row of CASE instructions. It returns the address after them.
func (u *unit) landMatches(clause *ast.Clause, first int32) int32 {
	end := first + int32(len(clause.Patterns))
	for match := first; match < end; match++ {
		u.land(match)
	}
	return end
}

func (u *unit) function(n *ast.Function) {
	u.at(n, n.End.Line)
	f := &bytecode.Function{Name: n.Name, Slot: u.Symbols.Commands.Slot(n.Name), Node: n, Syntax: &u.Dialect.Syntax}
	u.emit(bytecode.DEFINE, u.statusFlags(), add(&u.code.Functions, f))
	u.needs.Unknown = true
	u.outlives = u.outlives || n.Body != nil
}

// redirected compiles to:  REDIRECT …, end; <command>; UNWIND; end:
// With isLone it is all of a stage or a job, whose subshell also serves for a command in parentheses.
func (u *unit) redirected(n *ast.Redirected, isLone bool) {
	u.at(n, n.Command.Extent().End.Line)
	blocks := u.blocks
	parentheses, ofSubshell := n.Command.(*ast.Subshell)
	if ofSubshell && !isLone && slices.ContainsFunc(n.Redirects, namesVariable) { // which only the subshell is to have
		u.fork(&bytecode.Subshell{Kind: bytecode.Parentheses, Node: n, Written: n})
		u.emit(bytecode.WAIT, u.statusFlags(), 0)
		return
	}
	u.final = isLone
	failures := u.redirections(n.Redirects, blocks, u.statusFlags(), ofSubshell)
	if ofSubshell && isLone {
		u.command(parentheses.Body)
	} else {
		u.command(n.Command)
	}
	u.unwindTo(blocks)
	u.land(failures...)
}

func namesVariable(n *ast.Redirect) bool { return n.Variable != "" }

// redirections returns the jumps that are taken on failure, which undo all since there were that many blocks.
func (u *unit) redirections(list []*ast.Redirect, blocks int, flags bytecode.Flags, ofSubshell bool) (failures []int32) {
	final := u.final
	u.final = false
	for _, n := range list {
		r := u.memory.redirection()
		*r = bytecode.Redirection{Op: n.Op, Fd: n.Fd, Variable: n.Variable, Earlier: u.blocks - blocks, Final: final}
		u.noteRedirection(n)
		switch n.Op {
		case ast.HereDoc, ast.HereDocStrip:
			r.Word = u.word(n.Body, context{quoted: true})
		case ast.HereString:
			r.Word = u.word(n.Target, context{tilde: afterColons})
		default:
			r.Word = u.fieldsWord(n.Target, inArgument)
		}
		r.Acts, r.OfSubshell = acts(r.Word), ofSubshell
		if r.Fd < 0 {
			r.Fd = defaultFd(n.Op)
		}
		failures = append(failures, u.emit(bytecode.REDIRECT, flags, add(&u.code.Redirections, r)))
		flags &^= bytecode.Leads
		u.blocks++
	}
	return failures
}

// acts reports whether expanding a word may assign or fail, even without set -u.
func acts(w *expand.Word) bool {
	return slices.ContainsFunc(w.Parts, func(part expand.Part) bool {
		if p := part.Param; p != nil {
			return p.Op == ast.AssignDefault || p.Op == ast.ErrorIfUnset || p.Op == ast.BadSubstitution || p.Indirect ||
				p.Index != nil || p.Offset != nil || p.Arg != nil && acts(p.Arg)
		}
		return part.Kind == expand.Arithmetic
	})
}

func defaultFd(op ast.RedirectOp) int {
	switch op {
	case ast.ReadFrom, ast.ReadWrite, ast.DupInput, ast.HereDoc, ast.HereDocStrip, ast.HereString:
		return 0
	}
	return 1
}
