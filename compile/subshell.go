package compile

import (
	"slices"

	"bysh/ast"
	"bysh/compile/bytecode"
	"bysh/runtime/vars"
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
	if pipeline, ok := n.Command.(*ast.Pipeline); ok && !pipeline.Negated && !pipeline.Timed {
		u.stages(pipeline, bytecode.Background)
	} else {
		_, u.begins = n.Command.(*ast.Simple)
		u.fork(&bytecode.Subshell{Kind: bytecode.Background, Node: n.Command, Written: n.Command})
	}
	u.emit(bytecode.DETACH, 0, 0)
	u.needs.Unknown = true
}

func (u *unit) coprocess(n *ast.Coproc) {
	u.at(n, lineOf(n))
	name := n.Name
	if name == "" {
		name = "COPROC"
	}
	u.fork(&bytecode.Subshell{Kind: bytecode.Coprocess, Node: n.Command, Written: n, Name: name})
	u.emit(bytecode.DETACH, 0, 0)
	u.needs.Unknown = true
}

// fork compiles a subshell's code in line, after the FORK that starts it.
func (u *unit) fork(s *bytecode.Subshell) {
	if inner, ok := s.Node.(*ast.Subshell); ok { // one subshell serves for both
		s.Node = inner.Body
	}
	s.Simple, s.Tested = isSimple(s.Node), u.tested
	end := u.emit(bytecode.FORK, 0, add(&u.code.Subshells, s))
	site, blocks, loops, needs := u.site, u.blocks, u.loops, u.needs
	u.blocks, u.loops, u.needs = 0, nil, &s.Needs
	if simple, ok := s.Node.(*ast.Simple); ok {
		u.lone(simple, s.Kind == bytecode.Stage)
	} else {
		u.command(s.Node)
	}
	u.emit(bytecode.END, 0, 0)
	u.site, u.blocks, u.loops, u.needs = site, blocks, loops, needs
	u.land(end)
	u.inherit(s)
}

// lone compiles a simple command that is all of a stage or a job, and whose failure only the pipeline is judged by.
func (u *unit) lone(n *ast.Simple, isStage bool) {
	outer := u.uncounted
	if isStage {
		u.uncounted++
	}
	u.simple(n, bytecode.Tested)
	u.uncounted = outer
}

// substitution compiles the body of $(…), <(…) or >(…) as code of its own.
func (u *unit) substitution(kind bytecode.SubshellKind, body *ast.List) *bytecode.Subshell {
	inner := u.newUnit()
	s := &bytecode.Subshell{Kind: kind, Node: body, Written: body, Simple: isSimple(body), Tested: u.tested}
	inner.tested, inner.needs, inner.uncounted = u.tested, &s.Needs, u.uncounted
	inner.listOrSuccess(body)
	s.Code = inner.finish()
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
	} else {
		if s = u.substitution(bytecode.Captured, n.Body); !n.Detached {
			s.Unaliased = n.Source
		}
	}
	s.SetsStatus = u.nameless
	return s
}

// inherit notes that the code around a subshell runs its commands, though it does not share its need for a process.
func (u *unit) inherit(s *bytecode.Subshell) {
	u.needs.Parent = u.needs.Parent || s.Needs.Parent
	u.needs.Unknown = u.needs.Unknown || s.Needs.Unknown || s.Needs.Process
	for _, command := range s.Needs.Calls {
		u.addCall(u.needs, command)
	}
}

func (u *unit) addCall(needs *bytecode.Needs, command vars.Slot) {
	const recent = 16 // repeats further back do no harm, and looking for them would take quadratic time
	if !slices.Contains(needs.Calls[max(0, len(needs.Calls)-recent):], command) {
		needs.Calls = append(needs.Calls, command)
	}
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
// With isLone, the body was a simple command with no parentheses around it.
func (c *Compiler) Subshell(body *ast.List, isLone, isStage bool) *bytecode.Code {
	u := c.newUnit()
	if simple := onlyCommand(body); isLone && simple != nil {
		u.lone(simple, isStage)
	} else {
		u.listOrSuccess(body)
	}
	return u.finish()
}
