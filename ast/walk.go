package ast

// Walk calls visit for n and, unless visit returns false, for every node inside it, parents first.
// It enters the substitutions in words and here-documents. It does not enter a function that has only Source.
func Walk(n Node, visit func(Node) bool) {
	if visit(n) {
		walker(visit).children(n)
	}
}

type walker func(Node) bool

func (w walker) children(n Node) {
	switch n := n.(type) {
	case *List:
		walkAll(w, n.Commands)
	case *Background:
		Walk(n.Command, w)
	case *AndOr:
		Walk(n.Left, w)
		Walk(n.Right, w)
	case *Pipeline:
		walkAll(w, n.Stages)
	case *Simple:
		walkAll(w, n.Assigns)
		walkAll(w, n.Words)
		walkAll(w, n.Redirects)
	case *Redirected:
		Walk(n.Command, w)
		walkAll(w, n.Redirects)
	case *Subshell:
		w.lists(n.Body)
	case *Group:
		w.lists(n.Body)
	case *If:
		w.lists(n.Condition, n.Then, n.Else)
	case *While:
		w.lists(n.Condition, n.Body)
	case *For:
		walkAll(w, n.Words)
		w.lists(n.Body)
	case *ArithFor:
		w.words(n.Init, n.Condition, n.Step)
		w.lists(n.Body)
	case *Case:
		w.words(n.Subject)
		walkAll(w, n.Clauses)
	case *Clause:
		walkAll(w, n.Patterns)
		w.lists(n.Body)
	case *Function:
		if n.Body != nil {
			Walk(n.Body, w)
		}
	case *Arith:
		w.words(n.Expression)
	case *Conditional:
		Walk(n.Test, w)
	case *Test:
		walkAll(w, n.Operands)
		walkAll(w, n.Words)
	case *Coproc:
		Walk(n.Command, w)
	case *Assign:
		w.words(n.Index, n.Value)
		walkAll(w, n.Elements)
	case *Element:
		w.words(n.Key, n.Value)
	case *Redirect:
		w.words(n.Target, n.Body)
	case *Word:
		if n.Assign != nil {
			Walk(n.Assign, w) // it holds the same substitutions as Parts
		} else {
			w.parts(n.Parts)
		}
	case *CommandSubst:
		w.lists(n.Body)
	case *ProcessSubst:
		w.lists(n.Body)
	}
}

func (w walker) parts(parts []Part) {
	for _, part := range parts {
		switch part := part.(type) {
		case *DoubleQuoted:
			w.parts(part.Parts)
		case *Param:
			w.words(part.Index, part.Arg, part.Arg2)
		case *ArithSubst:
			w.words(part.Expression)
		case *CommandSubst:
			Walk(part, w)
		case *ProcessSubst:
			Walk(part, w)
		}
	}
}

func (w walker) words(words ...*Word) {
	for _, word := range words {
		if word != nil {
			Walk(word, w)
		}
	}
}

func (w walker) lists(lists ...*List) {
	for _, list := range lists {
		if list != nil {
			Walk(list, w)
		}
	}
}

func walkAll[N Node](w walker, nodes []N) {
	for _, n := range nodes {
		Walk(n, w)
	}
}

// RunsCommands reports whether there is a command substitution or a process substitution anywhere in n.
func RunsCommands(n Node) (found bool) {
	Walk(n, func(node Node) bool {
		switch node.(type) {
		case *CommandSubst, *ProcessSubst:
			found = true
		}
		return !found
	})
	return found
}
