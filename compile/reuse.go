package compile

// Most of a long script runs once, so compiling must be cheap, and most of its cost is allocation.

import (
	"sync/atomic"

	"bysh/ast"
	"bysh/compile/bytecode"
	"bysh/runtime/expand"
)

// Reuse is what a Compiler keeps from one command to the next. The zero value is ready.
type Reuse struct {
	unit  atomic.Pointer[unit]
	words [128]atomic.Pointer[expand.Word]
}

// room is where a unit's tables grow until their sizes are known.
type room struct {
	instrs [48]bytecode.Instr
	sites  [8]bytecode.Site
	words  [24]*expand.Word
}

func (r *Reuse) take() *unit {
	if r != nil {
		if u := r.unit.Swap(nil); u != nil {
			return u
		}
	}
	return new(unit)
}

func (r *Reuse) give(u *unit) {
	if r != nil {
		*u = unit{}
		r.unit.Store(u)
	}
}

// exactly returns a copy of a table with no room to spare.
func exactly[T any](table []T) []T {
	if len(table) == 0 {
		return nil
	}
	return append(make([]T, 0, len(table)), table...)
}

// sharedWord is word for one that is not a pattern. A short, plain one such as echo, -n or ], which a script repeats
// endlessly and which means the same wherever it stands, is compiled only once.
func (u *unit) sharedWord(n *ast.Word, ctx context) *expand.Word {
	if u.Reuse == nil || len(n.Parts) != 1 || len(n.Raw) > 16 {
		return u.word(n, ctx)
	}
	hash := 0
	for _, c := range []byte(n.Raw) {
		if c == '~' || c == '{' || c == '*' || c == '?' || c == '(' {
			return u.word(n, ctx)
		}
		hash = hash*31 + int(c)
	}
	if literal, ok := n.Parts[0].(*ast.Literal); !ok || literal.Text != n.Raw {
		return u.word(n, ctx)
	}
	kept := &u.Reuse.words[hash&(len(u.Reuse.words)-1)]
	w := kept.Load()
	if w == nil || w.Source != n.Raw {
		w = u.word(n, ctx)
		kept.Store(w)
	}
	return w
}
