package compile

import (
	"bysh/ast"
	"bysh/compile/bytecode"
)

// pipeline compiles "a | b" to:  PIPE; FORK next; <a>; END; next: FORK end; <b>; END; end: WAIT
func (u *unit) pipeline(n *ast.Pipeline) {
	blocks, outer := u.blocks, u.tested
	u.at(n, lineOf(n))
	if n.Timed {
		var posix int32
		if n.PosixTime {
			posix = 1
		}
		u.emit(bytecode.TIME, 0, posix)
		u.blocks++
	}
	u.tested = outer || n.Negated
	switch len(n.Stages) {
	case 0:
		u.emit(bytecode.STATUS, 0, 0)
	case 1:
		u.command(n.Stages[0])
	default:
		u.stages(n, bytecode.Stage)
		u.emit(bytecode.WAIT, u.statusFlags(), 0)
	}
	u.tested = outer
	if n.Negated {
		u.emit(bytecode.NOT, 0, 0)
	}
	u.unwindTo(blocks)
}

func (u *unit) stages(n *ast.Pipeline, kind bytecode.SubshellKind) {
	for i, stage := range n.Stages {
		if simple, ok := stage.(*ast.Simple); ok {
			u.begin(simple, simple.Line)
		} else {
			u.at(stage, lineOf(stage))
		}
		if i < len(n.Stages)-1 {
			u.emit(bytecode.PIPE, 0, 0)
		}
		u.fork(&bytecode.Subshell{Kind: kind, Node: stage, Written: stage})
	}
}

// parentheses compiles to:  FORK end; <body>; END; end: WAIT
func (u *unit) parentheses(n *ast.Subshell) {
	u.at(n, n.End.Line)
	u.fork(&bytecode.Subshell{Kind: bytecode.Parentheses, Node: n.Body, Written: n})
	u.emit(bytecode.WAIT, u.statusFlags(), 0)
}

// background compiles to:  FORK end; <command>; END; end: DETACH
func (u *unit) background(n *ast.Background) {
	u.at(n.Command, lineOf(n))
	if pipeline, ok := n.Command.(*ast.Pipeline); ok && len(pipeline.Stages) > 0 && !pipeline.Timed { // a ! counts for nothing
		u.stages(pipeline, bytecode.Background)
	} else {
		_, u.begins = n.Command.(*ast.Simple)
		u.fork(&bytecode.Subshell{Kind: bytecode.Background, Node: n.Command, Written: n.Command})
	}
	u.emit(bytecode.DETACH, 0, 0)
	u.needs.Unknown, u.outlives = true, true
}

func (u *unit) coprocess(n *ast.Coproc) {
	u.at(n, lineOf(n))
	name := n.Name
	if name == "" {
		name = "COPROC"
	}
	u.fork(&bytecode.Subshell{Kind: bytecode.Coprocess, Node: n.Command, Written: n, Name: name})
	u.emit(bytecode.DETACH, 0, 0)
	u.needs.Unknown, u.outlives = true, true
}

// fork compiles a subshell's code in line, after the FORK that starts it.
func (u *unit) fork(s *bytecode.Subshell) {
	s.Settings = u.settings | ast.WithExtglob | ast.Reprinted
	if inner, ok := s.Node.(*ast.Subshell); ok { // one subshell serves for both
		s.Node = inner.Body
	}
	s.Simple, s.Tested = isSimple(s.Node), u.tested
	end := u.emit(bytecode.FORK, 0, add(&u.code.Subshells, s))
	site, blocks, loops, needs := u.site, u.blocks, u.loops, u.needs
	u.blocks, u.loops, u.needs = 0, nil, &s.Needs
	u.lone(s.Node, s.Kind == bytecode.Stage)
	u.emit(bytecode.END, 0, 0)
	u.site, u.blocks, u.loops, u.needs = site, blocks, loops, needs
	u.land(end)
	u.inherit(s)
}

// lone compiles the command that is all of a subshell. If that is a stage or a job, its redirections are final, and
// only the pipeline's status counts as a failure.
func (u *unit) lone(n ast.Command, isStage bool) {
	switch n := n.(type) {
	case *ast.Simple:
		outer := u.uncounted
		if isStage {
			u.uncounted++
		}
		u.final = len(n.Redirects) > 0
		u.simple(n, bytecode.Tested)
		u.uncounted = outer
	case *ast.Redirected:
		u.redirected(n, true)
	default:
		u.command(n)
	}
}

// substitution compiles the body of $(…), <(…) or >(…) as code of its own.
func (u *unit) substitution(kind bytecode.SubshellKind, body *ast.List) *bytecode.Subshell {
	inner := u.innerUnit()
	s := &bytecode.Subshell{Kind: kind, Node: body, Written: body, Simple: isSimple(body), Tested: u.tested}
	s.Settings = body.Settings | ast.WithExtglob | ast.Reprinted
	inner.tested, inner.needs, inner.uncounted = u.tested, &s.Needs, u.uncounted
	inner.listOrSuccess(body)
	s.Code = inner.finish()
	u.outlives = u.outlives || inner.outlives
	u.code.ReadsLastArg = u.code.ReadsLastArg || s.Code.ReadsLastArg
	if only := onlyCommand(body); only != nil && len(only.Words)+len(only.Assigns) == 0 && len(only.Redirects) == 1 &&
		only.Redirects[0].Op == ast.ReadFrom && only.Redirects[0].Fd <= 0 && kind != bytecode.ProcessOutput {
		s.File = s.Code.Redirections[0].Word
	}
	u.inherit(s)
	return s
}

func (u *unit) commandSubstitution(n *ast.CommandSubst) (s *bytecode.Subshell) {
	if n.Body == nil {
		s = &bytecode.Subshell{Kind: bytecode.Captured, Deferred: n.Deferred, Tested: u.tested}
	} else if n.InShell {
		s = u.substitution(bytecode.Captured, n.Body)
		s.InShell, s.Replies = true, n.Replies
		u.needs.Process = u.needs.Process || s.Needs.Process
	} else {
		if s = u.substitution(bytecode.Captured, n.Body); !n.Detached {
			s.Unaliased = n.Source
		}
	}
	s.SetsStatus = u.nameless
	return s
}

// onlyCommand returns the simple command that is all there is to n, or nil.
func onlyCommand(n ast.Command) *ast.Simple {
	if list, ok := n.(*ast.List); ok && len(list.Commands) == 1 {
		n = list.Commands[0]
	}
	simple, _ := n.(*ast.Simple)
	return simple
}

// isSimple reports whether n is one simple command with a name, whose words run no other command.
func isSimple(n ast.Command) bool {
	simple := onlyCommand(n)
	return simple != nil && len(simple.Words) > 0 && !ast.RunsCommands(simple)
}

// Subshell compiles the body of a subshell for the process that is to run it.
// With isLone, the body was one command with no parentheses around it.
func (c *Compiler) Subshell(body *ast.List, isLone, isStage bool) *bytecode.Code {
	u := c.newUnit()
	defer c.Reuse.give(u.room)
	u.settings = body.Settings
	if isLone && len(body.Commands) == 1 {
		u.lone(body.Commands[0], isStage)
	} else {
		u.listOrSuccess(body)
	}
	return u.finish()
}
