package compile

// Most of a long script runs once, so compiling must be cheap, and most of its cost is allocation.

import (
	"sync/atomic"

	"bysh/ast"
	"bysh/ast/parser"
	"bysh/compile/bytecode"
	"bysh/runtime/expand"
	"bysh/runtime/vars"
)

// Reuse is what a Compiler keeps from one command to the next. The zero value is ready.
type Reuse struct {
	room   atomic.Pointer[room]
	parser atomic.Pointer[parser.Parser] // of the bodies of functions
	words  [128]atomic.Pointer[expand.Word]

	// strays says that a word found at run time had a process substitution, which holds on to the code around it.
	strays atomic.Bool
}

// room is where a unit's tables grow until their sizes are known.
type room struct {
	unit         unit
	instrs       []bytecode.Instr
	sites        []bytecode.Site
	words        []*expand.Word
	redirections []*bytecode.Redirection
	calls        []vars.Slot
	inner        *room // for the code of a substitution
}

func newRoom() *room {
	both := new(struct {
		room   room
		instrs [32]bytecode.Instr
		sites  [4]bytecode.Site
		words  [16]*expand.Word
	})
	r := &both.room
	r.instrs, r.sites, r.words = both.instrs[:0], both.sites[:0], both.words[:0]
	return r
}

func (r *Reuse) take() *room {
	if r != nil {
		if kept := r.room.Swap(nil); kept != nil {
			return kept
		}
	}
	return newRoom()
}

func (r *Reuse) give(kept *room) {
	if r != nil {
		r.room.Store(kept)
	}
}

// body is f.Body.
func (r *Reuse) body(f *bytecode.Function) ast.Command {
	if r == nil {
		return f.Body()
	}
	p := r.parser.Swap(nil)
	if p == nil {
		p = new(parser.Parser)
	}
	tree := p.FunctionBody(f.Node, f.Syntax)
	r.parser.Store(p)
	return tree
}

// start returns the room's unit, ready for new code.
func (r *room) start(c *Compiler, m *memory) *unit {
	code := m.code()
	code.Instrs, code.Sites, code.Words = r.instrs, r.sites, r.words
	code.Redirections, code.Needs.Calls = r.redirections, r.calls
	r.unit = unit{Compiler: c, code: code, needs: &code.Needs, memory: m, room: r}
	return &r.unit
}

// innerUnit starts on the code of a substitution.
func (u *unit) innerUnit() *unit {
	if u.room.inner == nil {
		u.room.inner = newRoom()
	}
	return u.room.inner.start(u.Compiler, u.memory)
}

// moveOut gives code tables of its own, and keeps those that it grew in for the next.
func (r *room) moveOut(code *bytecode.Code, m *memory) {
	r.instrs, r.sites, r.words = code.Instrs[:0], code.Sites[:0], code.Words[:0]
	r.redirections, r.calls = code.Redirections[:0], code.Needs.Calls[:0]
	code.Sites = exactly(code.Sites)
	if m == nil {
		code.Instrs, code.Words = exactly(code.Instrs), exactly(code.Words)
		code.Redirections, code.Needs.Calls = exactly(code.Redirections), exactly(code.Needs.Calls)
	} else {
		code.Instrs, code.Words = m.instrs.copyOf(code.Instrs), m.wordTables.copyOf(code.Words)
		code.Redirections, code.Needs.Calls = m.redirectionTables.copyOf(code.Redirections), m.calls.copyOf(code.Needs.Calls)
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
	if u.Reuse == nil || u.memory != nil || len(n.Parts) != 1 || len(n.Raw) > 16 {
		return u.word(n, ctx)
	}
	hash := 0
	for _, c := range []byte(n.Raw) {
		if c == '~' || c == '{' || c == '*' || c == '?' || c == '(' {
			return u.word(n, ctx)
		}
		hash = hash*31 + int(c)
	}
	if text, ok := onlyLiteral(n); !ok || text != n.Raw {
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
